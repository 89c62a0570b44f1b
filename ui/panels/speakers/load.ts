import { BUILT_IN_LAYOUTS } from '../../../presets/layouts/built-in';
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

export const loadBuiltInLayout = (name: LayoutName): Promise<void> => playLayout(BUILT_IN_LAYOUTS[name]());
