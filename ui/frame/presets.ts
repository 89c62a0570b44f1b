import factoryFiles from 'factory-presets';
import { FORMAT } from '../../dsp-ts/input/parameters';
import type { Parameter } from '../../dsp-ts/parameters/parameter';
import { type Preset, readPreset, writePreset } from '../../presets/preset';
import { toUtf8 } from '../bridge/bytes';
import { bridge, notices, parameters } from '../session';
import { reasonOf } from '../state/notices';
import { SOUND_PARAMETERS, type Values } from '../state/table';

const TOPIC = 'preset';

/** The initial values, the factory's presets, and those that the user has loaded or saved in this window. */
export const presets: Preset[] = [
  { name: 'Default', description: 'Every setting at its initial value.', values: new Map() },
  ...factoryFiles.map(([fileName, text]) => readPreset(text, fileName)),
];
export const FACTORY_COUNT = presets.length;

/** The format describes the track, so a preset that does not name one leaves it alone. */
function valuesOf({ values }: Preset): Values {
  const isSet = (parameter: Parameter): boolean => parameter !== FORMAT || values.has(FORMAT);
  return new Map(SOUND_PARAMETERS.filter(isSet).map((each) => [each, values.get(each) ?? each.initial]));
}

export function isPlaying(preset: Preset): boolean {
  // Values come back from a host with its rounding.
  return [...valuesOf(preset)].every(([each, value]) => Math.abs(parameters.get(each) - value) < each.step / 2);
}

export function applyPreset(preset: Preset): void {
  notices.dismiss(TOPIC);
  parameters.setAll(valuesOf(preset));
}

function remember(preset: Preset): void {
  const earlier = presets.findIndex(({ name }, index) => index >= FACTORY_COUNT && name === preset.name);
  presets[earlier < 0 ? presets.length : earlier] = preset;
}

export async function loadPresetFile(file: File): Promise<void> {
  try {
    const preset = readPreset(new Uint8Array(await file.arrayBuffer()), file.name);
    remember(preset);
    applyPreset(preset);
  } catch (failure) {
    notices.show({ tone: 'error', text: `${reasonOf(failure)} The settings are as they were.` }, TOPIC);
  }
}

export function savePreset(name: string): void {
  const changed = SOUND_PARAMETERS.filter((each) => parameters.get(each) !== each.initial);
  const preset = { name, description: '', values: parameters.valuesOf(changed) };
  remember(preset);
  void bridge.saveFile(`${name.replace(/[^\p{L}\p{N} _()+,-]+/gu, '-')}.json`, toUtf8(writePreset(preset)));
}
