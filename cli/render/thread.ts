import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import { packageFile } from '../package-files';
import type { Plan, RenderFile } from './render-file';
import type { Job } from './targets';

export type Request = { job: Job; descriptor: number };
export type Reply = { share: number } | { notices: string[] } | { failure: string };

/** Renders one file at a time on another core. The outputs stay the main thread's to finish or remove. */
export class RenderThread {
  private worker: Worker | undefined;

  constructor(private readonly plan: Plan) {}

  readonly renderFile: RenderFile = async (job, descriptor, onProgress) => {
    const worker = (this.worker ??= this.startWorker());
    worker.postMessage({ job, descriptor } satisfies Request);
    for await (const [reply] of on(worker, 'message') as AsyncIterable<[Reply]>) {
      if ('failure' in reply) throw new Error(reply.failure);
      if ('notices' in reply) return reply.notices;
      onProgress(reply.share);
    }
    throw new Error(`The thread that rendered ${job.input} has stopped.`);
  };

  async stop(): Promise<void> {
    await this.worker?.terminate();
  }

  private startWorker(): Worker {
    const worker = new Worker(packageFile('dist/render-worker.js'), { workerData: this.plan });
    return worker.once('error', () => (this.worker = undefined));
  }
}
