import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Kind, type Parameter } from '../../dsp-ts/parameters/parameter';
import { PARAMETERS } from '../../dsp-ts/parameters/table';
import { ROOT } from '../engine/compile';

export const FROZEN_PARAMETERS = 'test/presets/frozen/parameters.tsv';

/** The order that hosts see: as released, then the new ones. Ardour saves an automation lane by its place in it. */
export function inReleasedOrder(): Parameter[] {
  const lines = readFileSync(join(ROOT, FROZEN_PARAMETERS), 'utf8').split('\n');
  const ids = lines.map((line) => parseInt(line));
  const placeOf = ({ id }: Parameter): number => (ids.includes(id) ? ids.indexOf(id) : ids.length);
  return [...PARAMETERS].sort((a, b) => placeOf(a) - placeOf(b));
}

/** A heading, then for each parameter all that saved projects, presets and automation rely on. */
export function parameterLines(): string[] {
  const rows = inReleasedOrder().map((each) => {
    const scale = each.wraps ? 'wrapping' : each.logarithmic ? 'logarithmic' : 'linear';
    const values = each.kind === Kind.Choice ? each.choices.join() : `${each.min} to ${each.max}`;
    return [each.id, each.name, Kind[each.kind], values, each.unit, scale, each.initial, each.isSetup];
  });
  return [['id', 'name', 'kind', 'values', 'unit', 'scale', 'initial', 'setup'], ...rows].map((row) => row.join('\t'));
}
