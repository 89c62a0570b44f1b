import { reasonOf } from '../state/notices';
import { IMPORTERS } from './importers';

export interface ImportJob {
  code: string;
  bytes: Uint8Array;
  fileName: string;
  options: Record<string, unknown>;
}

export type ImportNews = { share: number } | { pack: Uint8Array } | { failure: string };

const tell = (news: ImportNews): void => postMessage(news);

addEventListener('message', async ({ data: { code, bytes, fileName, options } }: MessageEvent<ImportJob>) => {
  try {
    tell({ pack: await IMPORTERS[code](bytes, fileName, { options, onProgress: (share) => tell({ share }) }) });
  } catch (failure) {
    tell({ failure: reasonOf(failure) });
  }
});
