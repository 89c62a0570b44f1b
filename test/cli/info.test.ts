import { resolve } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { steppedNoise } from '../support/files';
import { cymba, refuses, saveAudio, saveText } from './support';

// Three unrelated talkers round the listener, as unit vectors.
const DIRECTIONS = [
  [1, 0, 0],
  [-0.6, 0.8, 0],
  [0, -0.96, 0.28],
];
const SQRT3 = Math.sqrt(3);
const CAPSULES = [
  [1, 1, 1],
  [1, -1, -1],
  [-1, 1, -1],
  [-1, -1, 1],
];
const CONVENTIONS = {
  AmbiX: ([x, y, z]) => [1, y, z, x],
  FuMa: ([x, y, z]) => [Math.SQRT1_2, x, y, z],
  'ACN/N3D': ([x, y, z]) => [1, SQRT3 * y, SQRT3 * z, SQRT3 * x],
  'A-format': ([x, y, z]) => CAPSULES.map(([a, b, c]) => 0.5 + (0.5 * (a * x + b * y + c * z)) / SQRT3),
};

test("a recording's order, length and convention are told from the file alone", () => {
  const talkers = steppedNoise(3, 24000);
  const files = Object.values(CONVENTIONS).map((encode, index) => {
    const gains = DIRECTIONS.map(encode);
    const mix = (channel) =>
      talkers[0].map((_, at) => gains.reduce((sum, each, n) => sum + each[channel] * talkers[n][at], 0) / 4);
    saveAudio(`${index}.wav`, [0, 1, 2, 3].map(mix));
    return `${index}.wav`;
  });
  const { stdout } = cymba(['info', ...files]);
  assert.equal(
    [...stdout.matchAll(/probably (\S+)/g)].map(([, name]) => name),
    Object.keys(CONVENTIONS),
  );
  assert.match(stdout, /WAV, 24-bit, 48000 Hz\n.*4: order 1\n.*\n.*0:00.500/);
});

test('silence is given no convention', () => {
  saveAudio('silent.wav', Array(9).fill(new Float32Array(100)));
  assert.match(cymba('info silent.wav').stdout, /order 2\n.*unknown/);
});

test("an HRTF's grid is given as it was measured", () => {
  // Gardner and Martin measured 710 directions, from 40° below the horizon to the zenith.
  assert.match(
    cymba(['info', resolve('hrtf/built-in/kemar.pack')]).stdout,
    '710 directions, at elevations from -40° to 90°',
  );
});

test('another kind of file gets one sentence, in which its name cannot drive the terminal', () => {
  saveText('a\x1b[2J\nb.txt', 'hello');
  refuses(['info', 'a\x1b[2J\nb.txt'], /^a \[2J b.txt is neither an HRTF nor/);
});

test.run();
