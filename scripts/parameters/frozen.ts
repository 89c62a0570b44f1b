import { Kind } from '../../dsp-ts/parameters/parameter';
import { PARAMETERS } from '../../dsp-ts/parameters/table';

export const FROZEN_PARAMETERS = 'test/presets/frozen/parameters.tsv';

/** A heading, then for each parameter all that saved projects, presets and automation rely on. */
export function parameterLines(): string[] {
  const rows = PARAMETERS.map((each) => {
    const scale = each.wraps ? 'wrapping' : each.logarithmic ? 'logarithmic' : 'linear';
    const values = each.kind === Kind.Choice ? each.choices.join() : `${each.min} to ${each.max}`;
    return [each.id, each.name, Kind[each.kind], values, each.unit, scale, each.initial, each.isSetup];
  });
  return [['id', 'name', 'kind', 'values', 'unit', 'scale', 'initial', 'setup'], ...rows].map((row) => row.join('\t'));
}
