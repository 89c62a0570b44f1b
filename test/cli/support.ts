import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { buildCommand } from '../../scripts/command/build';
import { scratchFolder, soxRead, soxWrite, steppedNoise } from '../support/files';

export const command = await buildCommand();
export const folder = scratchFolder();
export const at = (name) => join(folder, name);

/** Runs the built command in the scratch folder. */
export function cymba(words, options = {}) {
  const list = typeof words === 'string' ? words.split(' ') : words;
  return spawnSync(process.execPath, [command, ...list], { cwd: folder, encoding: 'utf8', ...options });
}

export function rendered(input, flags = '') {
  const { status, stderr } = cymba(`render ${input} out.wav ${flags}`.trim());
  assert.is(status, 0, stderr);
  return { ...soxRead(at('out.wav')), stderr };
}

export function refuses(words, sentence) {
  const { status, stderr } = cymba(words);
  assert.is(status, 1, `${words}`);
  assert.match(stderr, /^[^\n]+\.\n$/, `not one sentence: ${stderr}`);
  assert.match(stderr, sentence, stderr);
}

export const saveText = (name, text) => writeFileSync(at(name), text);
export const saveAudio = (name, channels, options = '-b 24', rateHz = 48000) =>
  soxWrite(at(name), channels, options, rateHz);

/** Noise as one plane wave, with these gains on the channels. */
export function wave(gains, frames = 6000) {
  const [noise] = steppedNoise(1, frames);
  return gains.map((gain) => noise.map((sample) => (gain * sample) / 2));
}
