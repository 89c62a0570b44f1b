import { notices, packs } from '../session';
import { reasonOf } from '../state/notices';
import { Signal } from '../state/signal';
import type { ImportJob, ImportNews } from './import-worker';
import type { PackKind } from './kinds';

interface Running {
  kind: PackKind;
  fileName: string;
  /** From 0 to 1, once the importer says. */
  share?: number;
  worker: Worker;
}

export function noticesIn(meta: Record<string, unknown> = {}): string[] {
  return Array.isArray(meta.notices) ? meta.notices.filter((each) => typeof each === 'string') : [];
}

/** Names the file, the reason, and what plays instead. */
function failureText(kind: PackKind, fileName: string, failure: unknown): string {
  const reason = reasonOf(failure).replace(/[.\s]*$/, '.');
  const playing = packs.get(kind.code);
  const cause = reason.includes(fileName) ? reason : `"${fileName}" could not be loaded: ${reason}`;
  return `${cause} ${playing ? `The ${kind.noun} is still ${playing.name}.` : `There is still no ${kind.noun}.`}`;
}

/** Takes users' files through a worker to the shell. A later file of one kind replaces an earlier one on its way. */
class Imports extends Signal {
  readonly running = new Map<PackKind, Running>();
  /** Set by a panel, for the importer of its kind. */
  readonly options = new Map<PackKind, Record<string, unknown>>();
  /** The last file of each kind that loaded while this window has been open, to import again with other options. */
  readonly lastFiles = new Map<PackKind, File>();

  /** Never rejects: a failure becomes a notice, and the sound stays as it was. */
  async load(kind: PackKind, file: File): Promise<void> {
    this.cancel(kind);
    notices.dismiss(kind.code);
    const worker = new Worker(new URL('import-worker.js', import.meta.url), { type: 'module' });
    const running: Running = { kind, fileName: file.name, worker };
    this.running.set(kind, running);
    this.changed();
    try {
      await packs.load(await this.run(running, new Uint8Array(await file.arrayBuffer())));
      this.lastFiles.set(kind, file);
      const text = noticesIn(packs.get(kind.code)?.meta).join(' ');
      if (text) notices.show({ tone: 'info', text: `"${file.name}" is playing. ${text}` }, kind.code);
    } catch (failure) {
      notices.show({ tone: 'error', text: failureText(kind, file.name, failure) }, kind.code);
    }
    if (this.running.get(kind) === running) this.cancel(kind);
  }

  async remove(kind: PackKind): Promise<void> {
    this.cancel(kind);
    notices.dismiss(kind.code);
    try {
      await packs.remove(kind.code);
      this.lastFiles.delete(kind);
    } catch (failure) {
      notices.show({ tone: 'error', text: `The ${kind.noun} stays. ${reasonOf(failure)}` }, kind.code);
    }
    this.changed();
  }

  /** Ending the worker also returns its memory, which for a large set is hundreds of megabytes. */
  cancel(kind: PackKind): void {
    this.running.get(kind)?.worker.terminate();
    this.running.delete(kind);
    this.changed();
  }

  private run(running: Running, bytes: Uint8Array): Promise<Uint8Array> {
    const { kind, fileName, worker } = running;
    const job: ImportJob = { code: kind.code, bytes, fileName, options: this.options.get(kind) ?? {} };
    return new Promise((resolve, reject) => {
      worker.onerror = (event) => reject(new Error(event.message || 'The importer did not start.'));
      worker.onmessage = ({ data }: MessageEvent<ImportNews>) => {
        if ('pack' in data) resolve(data.pack);
        else if ('failure' in data) reject(new Error(data.failure));
        else running.share = data.share;
        this.changed();
      };
      worker.postMessage(job, [bytes.buffer]);
    });
  }
}

export const imports = new Imports();
