// The thread behind a `RenderThread`.

import { parentPort, workerData } from 'node:worker_threads';
import { sentenceOf } from '../messages';
import { fileRenderer } from './render-file';
import type { Reply, Request } from './thread';

const renderFile = fileRenderer(workerData);
const reply = (message: Reply): void => parentPort!.postMessage(message);

parentPort!.on('message', ({ job, descriptor }: Request) => {
  renderFile(job, descriptor, (share) => reply({ share })).then(
    (notices) => reply({ notices }),
    (failure) => reply({ failure: sentenceOf(failure) }),
  );
});
