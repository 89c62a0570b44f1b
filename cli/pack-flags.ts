// Flags that name a file to import as a pack.

import type { Command, OptionValues } from 'commander';
import { readInput } from './files/input';
import { sayNotice } from './messages';
import { builtInHrtf } from './package-files';

interface PackFlag {
  name: string;
  help: string;
  load(
    bytes: Uint8Array,
    path: string,
    flags: OptionValues,
  ): Promise<{ pack: Uint8Array; meta: { notices?: string[] } }>;
}

const PACK_FLAGS: PackFlag[] = [
  {
    name: 'hrtf',
    help: 'A head to listen through, in place of the built-in KEMAR: a SOFA or DAFF file, or a pack.',
    load: async (bytes, path) => (await import('../hrtf')).importHrtf(bytes, path),
  },
];

export function addPackFlags(command: Command): void {
  for (const { name, help } of PACK_FLAGS) command.option(`--${name} <file>`, help);
}

/** The files that the flags name. */
export function packPaths(flags: OptionValues): string[] {
  return PACK_FLAGS.flatMap(({ name }) => flags[name] ?? []);
}

/** Imports those files, and passes on what the importers noticed. */
export async function loadPacks(flags: OptionValues): Promise<Uint8Array[]> {
  const packs = flags.hrtf === undefined ? [builtInHrtf()] : [];
  for (const { name, load } of PACK_FLAGS.filter((each) => flags[each.name] !== undefined)) {
    const { pack, meta } = await load(await readInput(flags[name]), flags[name], flags);
    for (const notice of meta.notices ?? []) sayNotice(`${flags[name]}: ${notice}`);
    packs.push(pack);
  }
  return packs;
}
