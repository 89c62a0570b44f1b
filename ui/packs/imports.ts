import { notices, packs, tasks } from '../session';
import { reasonOf } from '../state/notices';
import type { LoadedPack } from '../state/packs';
import { runJob } from '../worker-job';
import type { ImportJob } from './import-worker';
import type { PackKind } from './kinds';

/** Set by a panel, for the importer of its kind. */
export const importOptions = new Map<PackKind, Record<string, unknown>>();
const sourceFiles = new WeakMap<LoadedPack, File>();

/** The file that the loaded pack was made from, if that happened in this window. */
export function sourceFileOf(kind: PackKind): File | undefined {
  const pack = packs.get(kind.code);
  return pack && sourceFiles.get(pack);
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

/** Takes a file through a worker to the shell. Never rejects: a failure is a notice, and the sound stays as it was. */
export async function importFile(kind: PackKind, file: File): Promise<void> {
  const { code } = kind;
  notices.dismiss(code);
  try {
    await tasks.run(code, `Loading "${file.name}"`, async (options) => {
      const builtIn = await packs.builtInBytesOf(code);
      const job: ImportJob = { code, file, builtIn, options: importOptions.get(kind) ?? {} };
      await packs.load(await runJob<Uint8Array>('import-worker.js', 'import', job, options));
      const pack = packs.get(code);
      if (pack) sourceFiles.set(pack, file);
      const text = noticesIn(pack?.meta).join(' ');
      if (text) notices.show({ tone: 'info', text: `"${file.name}" is playing. ${text}` }, code);
    });
  } catch (failure) {
    notices.show({ tone: 'error', text: failureText(kind, file.name, failure) }, code);
  }
}

export async function removePack(kind: PackKind): Promise<void> {
  tasks.running.get(kind.code)?.cancel();
  notices.dismiss(kind.code);
  try {
    await packs.remove(kind.code);
  } catch (failure) {
    notices.show({ tone: 'error', text: `The ${kind.noun} stays. ${reasonOf(failure)}` }, kind.code);
  }
}
