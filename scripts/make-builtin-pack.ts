// Makes hrtf/built-in/kemar.pack from the KEMAR set in Debian's libmysofa1, or from the copy named as an argument.
// The pack is committed: every project that uses the built-in head changes its sound when this is run with new code.

import { readFileSync, writeFileSync } from 'node:fs';
import { META_CHUNK } from '../dsp-ts/pack/format';
import { importHrtf, readPack, writePack } from '../hrtf';

const source = process.argv[2] ?? '/usr/share/libmysofa/MIT_KEMAR_normal_pinna.sofa';
const options = { diffuseField: true, bassExtension: true, lengthMs: 5.2 };
const imported = await importHrtf(readFileSync(source), source, options);

const { kind, chunks } = readPack(imported.pack);
chunks.delete(META_CHUNK);
const meta = {
  ...imported.meta,
  name: 'KEMAR (built in)',
  credit:
    'Bill Gardner and Keith Martin, MIT Media Lab. Copyright 1994 by the MIT Media Laboratory; free to use with this credit.',
  notices: [],
};
const pack = writePack(kind, meta, Object.fromEntries(chunks));
writeFileSync(new URL('../hrtf/built-in/kemar.pack', import.meta.url), pack);
console.log(`hrtf/built-in/kemar.pack: ${pack.length} bytes`);
