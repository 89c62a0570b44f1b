// Loudspeaker layouts: from a user's file, or a built-in one's name, to a pack.

import { LAYOUT_PACK } from '../../dsp-ts/pack/format';
import { LAYOUT_TEXT_CHUNK } from '../../dsp-ts/pack/layout-format';
import { isPack, readPack } from '../../hrtf/pack/container';
import type { Vector } from '../../hrtf/sphere/vector';
import { decodeText } from '../text/decode';
import { BUILT_IN_LAYOUTS } from './built-in';
import { checkLayout } from './check';
import { bedMesh } from './design/panning';
import type { Layout, ReadLayout } from './layout';
import type { LayoutName } from './names';
import { designDecoders, type ImportedLayout, packLayout } from './pack';
import { isAmbDec, readAmbDec } from './read/ambdec';
import { shortName } from './read/fields';
import { readJsonLayout } from './read/json';
import { readTableLayout } from './read/table';

function textOf(file: Uint8Array | string, fileName: string): string {
  if (typeof file === 'string' || !isPack(file)) return decodeText(file, fileName);
  const { kind, chunks } = readPack(file, fileName);
  const text = kind === LAYOUT_PACK && chunks.get(LAYOUT_TEXT_CHUNK);
  if (!text) throw new Error(`${fileName} is a pack, but holds no loudspeaker layout.`);
  return decodeText(text, fileName);
}

function readAnyFormat(text: string, fileName: string): ReadLayout {
  if (/^\s*([{[]|\/[/*])/.test(text)) return readJsonLayout(text, fileName);
  if (isAmbDec(text)) return readAmbDec(text, fileName);
  if (/^#DECODERMATRIX/m.test(text)) {
    throw new Error(
      `${fileName} is an ambiX preset, which does not say where its loudspeakers stand; Cymba reads IEM or SPARTA JSON, AmbDec and CSV.`,
    );
  }
  const table = readTableLayout(text, fileName);
  if (table) return table;
  throw new Error(`${fileName} is no loudspeaker layout: it is not JSON, AmbDec or a table with an "azimuth" column.`);
}

/** Reads JSON, AmbDec, CSV or a layout pack, told apart by content. Throws one sentence that names the file. */
export function readLayout(file: Uint8Array | string, fileName: string): ReadLayout {
  const { layout, notices } = readAnyFormat(textOf(file, fileName), fileName);
  try {
    checkLayout(layout);
  } catch (fault) {
    throw new Error(`${fileName}: ${(fault as Error).message}`, { cause: fault });
  }
  const name = layout.name || shortName(fileName.replace(/^.*[\\/]|\.\w+$/g, ''));
  return { layout: { ...layout, name }, notices };
}

/** A layout file as a pack for the engine, with what was noticed on the way. */
export function importLayout(file: Uint8Array | string, fileName: string): ImportedLayout {
  const { layout, notices } = readLayout(file, fileName);
  return packLayout(layout, notices);
}

export function importBuiltInLayout(name: LayoutName): ImportedLayout {
  return packLayout(BUILT_IN_LAYOUTS[name]());
}

export interface LayoutDescription {
  layout: Layout;
  /** The imaginary loudspeakers that fill its holes. */
  added: Vector[];
  decoders: ReturnType<typeof designDecoders>;
}

/** What a display needs to know of a layout pack. */
export function describeLayout(pack: Uint8Array): LayoutDescription {
  const { layout } = readLayout(pack, 'The layout');
  return { layout, added: bedMesh(layout).added, decoders: designDecoders(layout) };
}
