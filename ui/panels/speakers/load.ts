import type { Layout } from '../../../presets/layouts/layout';
import type { LayoutName } from '../../../presets/layouts/names';
import { writeLayout } from '../../../presets/layouts/write';
import { importFile } from '../../packs/imports';
import { LAYOUT } from '../../packs/kinds';

export const fileNameOf = ({ name }: Layout): string => `${name.replace(/[^\p{L}\p{N} _().+,-]+/gu, '-')}.json`;

/** A layout reaches the engine as a file would. Never rejects. */
export function playLayout(layout: Layout): Promise<void> {
  return importFile(LAYOUT, new File([writeLayout(layout)], fileNameOf(layout)));
}

export async function loadBuiltInLayout(name: LayoutName): Promise<void> {
  const { BUILT_IN_LAYOUTS } = await import('../../../presets/layouts/built-in');
  await playLayout(BUILT_IN_LAYOUTS[name]());
}
