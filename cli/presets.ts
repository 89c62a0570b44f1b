import { existsSync, readdirSync, statSync } from 'node:fs';
import type { Settings } from '../host/settings';
import { readPreset } from '../presets/preset';
import { MAX_TEXT_BYTES } from '../presets/text/decode';
import { nameKey, nearestName, quoted } from '../presets/text/names';
import { valueToSetting } from '../presets/values';
import { readInput } from './files/input';
import { packageFile } from './package-files';

const FACTORY = packageFile('presets/factory');

export function factoryPresetNames(): string[] {
  const files = existsSync(FACTORY) ? readdirSync(FACTORY) : [];
  return files.filter((file) => file.endsWith('.json')).map((file) => file.slice(0, -'.json'.length));
}

function presetPath(fileOrName: string): string {
  const isFile = existsSync(fileOrName) && !statSync(fileOrName).isDirectory();
  if (isFile || /[\\/]|\.json$/i.test(fileOrName)) return fileOrName;
  const names = factoryPresetNames();
  const name = names.find((each) => nameKey(each) === nameKey(fileOrName));
  if (name) return `${FACTORY}/${name}.json`;
  throw new Error(
    `There is no file or preset ${quoted(fileOrName)}; the nearest is "${nearestName(fileOrName, names)}".`,
  );
}

/** The settings in a preset file, or in the factory preset of that name. */
export async function loadPreset(fileOrName: string): Promise<{ settings: Settings; layout?: string }> {
  const path = presetPath(fileOrName);
  const { values, layout } = readPreset(await readInput(path, MAX_TEXT_BYTES), path);
  const settings = Object.fromEntries(
    [...values].map(([parameter, value]) => [parameter.name, valueToSetting(parameter, value)]),
  );
  return { settings, layout };
}
