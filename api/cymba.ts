// The package's public interface. browser.ts and node.ts add only the way to load the engine.

import { PARAMETERS } from '../dsp-ts/parameters/table';
import type { Engine, EngineSetup } from '../host/engine';
import type { Renderer, RenderSetup } from '../host/renderer';
import { valueToSetting } from '../presets/values';

export type { Automation, AutomationPoint } from '../host/automation';
export type { Setting, Settings } from '../host/settings';

export type LiveOptions = Omit<EngineSetup, 'valuesById' | 'outputChannels'>;
export type StreamOptions = LiveOptions & Pick<RenderSetup, 'automation' | 'tailSeconds'>;
export type RenderOptions = Omit<StreamOptions, 'inputChannels'>;

export type Live = Pick<Engine, 'set' | 'automate' | 'process' | 'renderedChannels' | 'latencyFrames' | 'notices'>;
export type Stream = Pick<Renderer, 'push' | 'finish' | 'channels' | 'notices'>;

export interface Cymba {
  /** Renders a whole signal, one array a channel. The output is aligned with it. */
  render(input: readonly Float32Array[], options: RenderOptions): { channels: Float32Array[]; notices: string[] };
  /** The same piece by piece, for a signal that does not fit in memory. */
  stream(options: StreamOptions): Stream;
  /** Plays block by block, as the plugin does: late by its latency, and open to changes. */
  live(options: LiveOptions): Live;
}

export interface ParameterDescription {
  name: string;
  help: string;
  unit: string;
  /** The range of a number, or the names of the choices. */
  values: { min: number; max: number } | readonly string[];
  initial: number | string;
  /** It can be given at the start, but not changed or automated. */
  isSetup: boolean;
}

export const parameters: readonly ParameterDescription[] = PARAMETERS.map((parameter) => {
  const { name, help, unit, min, max, choices, isSetup } = parameter;
  const values = choices.length > 0 ? [...choices] : { min, max };
  return { name, help, unit, values, initial: valueToSetting(parameter, parameter.initial), isSetup };
});

/** Turns the bytes of a SOFA or DAFF file into a pack for the `packs` option. Messages call the file `fileName`. */
export async function importHrtf(
  bytes: Uint8Array,
  fileName: string,
): Promise<{ pack: Uint8Array; notices: string[] }> {
  const { pack, meta } = await (await import('../hrtf')).importHrtf(bytes, fileName);
  return { pack, notices: meta.notices };
}
