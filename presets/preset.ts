import type { Parameter } from '../dsp-ts/parameters/parameter';
import { PARAMETERS } from '../dsp-ts/parameters/table';
import { decodeText } from './text/decode';
import { requireParameter, valueFromText, valueToSetting } from './values';

export const PRESET_VERSION = 1;

export interface Preset {
  name: string;
  description: string;
  /** In real units, and a choice as its index. A parameter that is left out has its initial value. */
  values: Map<Parameter, number>;
}

/** Reads a preset file's bytes or text. Throws one sentence that names the file. */
export function readPreset(file: Uint8Array | string, fileName: string): Preset {
  const json = JSON.parse(typeof file === 'string' ? file : decodeText(file, fileName));
  const values = new Map<Parameter, number>();
  for (const [name, setting] of Object.entries(json.parameters)) {
    const parameter = requireParameter(name);
    values.set(parameter, valueFromText(parameter, String(setting)));
  }
  return { name: json.name ?? fileName, description: json.description ?? '', values };
}

/** The text of a preset file. It lists only what differs from the initial values. */
export function writePreset({ name, description, values }: Preset): string {
  const changed = PARAMETERS.filter((parameter) => (values.get(parameter) ?? parameter.initial) !== parameter.initial);
  const parameters = Object.fromEntries(changed.map((each) => [each.name, valueToSetting(each, values.get(each)!)]));
  return `${JSON.stringify({ version: PRESET_VERSION, name, description, parameters }, null, 2)}\n`;
}
