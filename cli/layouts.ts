import { existsSync, statSync } from 'node:fs';
import type { Settings } from '../host/settings';
import { layoutNamed } from '../presets/layouts/names';
import { MAX_TEXT_BYTES } from '../presets/text/decode';
import { readInput } from './files/input';
import { sayNotice } from './messages';

/** The pack of a layout file, or of the built-in layout of that name. */
export async function loadLayout(fileOrName: string): Promise<Uint8Array> {
  const { importBuiltInLayout, importLayout } = await import('../presets/layouts');
  const isFile = existsSync(fileOrName) && !statSync(fileOrName).isDirectory();
  if (!isFile && !/[\\/]|\.[a-z]+$/i.test(fileOrName)) return importBuiltInLayout(layoutNamed(fileOrName)).pack;
  const { pack, meta } = importLayout(await readInput(fileOrName, MAX_TEXT_BYTES), fileOrName);
  for (const notice of meta.notices) sayNotice(`${fileOrName}: ${notice}`);
  return pack;
}

/** The flags that `--layout` comes with: it asks for loudspeakers, unless they name another output. */
export function implyingLoudspeakers(flags: Settings): Settings {
  const { output = 'speakers' } = flags;
  if (output !== 'speakers')
    sayNotice(`--layout has no effect on ${output} output; --audition plays it on headphones.`);
  return { ...flags, output };
}
