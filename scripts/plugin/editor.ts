// The editor's part of the bundle: its page, and on Linux the program that shows it.

import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fourCharacters, HEADPHONE_PACK, HRTF_PACK, LAYOUT_PACK, ROOM_PACK } from '../../dsp-ts/pack/format';
import * as protocol from '../../ui/bridge/protocol';
import { TrackingToPage, TrackingToShell } from '../../ui/panels/tracking/protocol';
import { ROOT } from '../engine/compile';
import { buildEditor } from '../ui/build';
import { publish } from './cache';
import { generated } from './generate';
import type { Target } from './target';
import { compileObject, cxxFlags, link } from './toolchain';

export const WINDOW_FOLDER = 'plugin-shell/window-linux';

function enumeration(name: string, ...enums: object[]): string {
  const members = enums.flatMap((each) => Object.entries(each)).filter(([, value]) => typeof value === 'number');
  return `enum class ${name} { ${members.map(([key, value]) => `${key} = ${value}`).join(', ')} };`;
}

export function protocolHeader(): string {
  const kinds = [HRTF_PACK, HEADPHONE_PACK, ROOM_PACK, LAYOUT_PACK].map(fourCharacters);
  return generated(
    'editor-protocol.h',
    ...['#pragma once', '#include <cstdint>', 'namespace cymba {'],
    enumeration('ToShell', protocol.ToShell, TrackingToShell),
    enumeration('ToPage', protocol.ToPage, TrackingToPage),
    enumeration('PackOrigin', protocol.PackOrigin),
    `constexpr uint32_t PACK_KINDS[] = {${kinds.join(', ')}};`,
    `constexpr uint32_t PIECE_BYTES = ${protocol.PIECE_BYTES}, MAX_SETTINGS_BYTES = ${protocol.MAX_SETTINGS_BYTES};`,
    'struct Size { uint32_t width, height; };',
    ...Object.entries(protocol.WINDOW_SIZES).map(
      ([name, { width, height }]) => `constexpr Size ${name.toUpperCase()}_SIZE = {${width}, ${height}};`,
    ),
    `constexpr const char* CONTENT_SECURITY_POLICY = ${JSON.stringify(protocol.CONTENT_SECURITY_POLICY)};`,
    '}',
  );
}

function mirror(source: string, target: string): void {
  const names = readdirSync(source);
  for (const name of names) publish(join(target, name), readFileSync(join(source, name)));
  for (const stale of readdirSync(target).filter((name) => !names.includes(name)))
    rmSync(join(target, stale), { force: true });
}

/** `bundle` is from the root. */
export async function addEditor(target: Target, bundle: string): Promise<void> {
  if (target.systems.includes('linux')) {
    protocolHeader();
    const sources = readdirSync(join(ROOT, WINDOW_FOLDER)).filter((name) => name.endsWith('.cpp'));
    const objects = sources.map((name) =>
      compileObject([...target.cxx, ...cxxFlags(), '-O1'], join(WINDOW_FOLDER, name)),
    );
    await link([...target.cxx, '-ldl'], objects, join(bundle, dirname(target.library), 'cymba-window'));
  }
  mirror(await buildEditor(), join(ROOT, bundle, 'Contents/Resources/editor'));
}
