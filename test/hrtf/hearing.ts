// A pack as the real engine plays it.
import FFT from 'fft.js';
import { render } from '../support/engine';
import { ambixGains, click, decibels, direction } from '../support/signals';

export const LEAD_FRAMES = 128;

/** The linear decoder's response to each channel, as [channel][ear], with time zero at `LEAD_FRAMES`. */
export function decoderOf(packs, { order = 3, frames = 1024, parameters = {}, sampleRateHz = 48000 } = {}) {
  const channels = (order + 1) ** 2;
  const input = Array.from({ length: channels }, (_, channel) =>
    click(channels * frames, channel * frames + LEAD_FRAMES, 1),
  );
  const ears = render(input, { decoder: 'linear', order, ...parameters }, { packs, sampleRateHz });
  return input.map((_, channel) => ears.map((ear) => ear.subarray(channel * frames, (channel + 1) * frames)));
}

export function sourceThrough(decoder, angles) {
  const gains = ambixGains(Math.sqrt(decoder.length) - 1, direction(...angles));
  return [0, 1].map((ear) =>
    decoder[0][ear].map((_, frame) =>
      gains.reduce((sum, gain, channel) => sum + gain * decoder[channel][ear][frame], 0),
    ),
  );
}

/** The sum of `weight(hz)` times the power, over the bins of a response at 48 kHz, in dB for each Hz. */
function weightedDb(samples, weight) {
  const size = Math.max(4096, 2 ** Math.ceil(Math.log2(samples.length)));
  const [padded, spectrum] = [new Float64Array(size), new Float64Array(2 * size)];
  padded.set(samples);
  new FFT(size).realTransform(spectrum, padded);
  let sum = 0;
  for (let bin = 1; bin < size / 2; bin++)
    sum += weight((48000 * bin) / size) * (spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2);
  return decibels((sum * 48000) / size);
}

export const octaveDb = (samples, centreHz) =>
  weightedDb(samples, (hz) => Number(Math.abs(Math.log2(hz / centreHz)) < 0.5));

/** ITU-R BS.1770's two sections at 48 kHz, as b0 b1 b2 a1 a2. */
const K_WEIGHTING = [
  [1.53512485958697, -2.69169618940638, 1.19839281085285, -1.69065929318241, 0.73248077421585],
  [1, -2, 1, -1.99004745483398, 0.99007225036621],
];

const knownLoudness = new Map();

function pinkLoudness(hz) {
  if (!knownLoudness.has(hz)) knownLoudness.set(hz, weightedPink(hz));
  return knownLoudness.get(hz);
}

function weightedPink(hz) {
  const w = (2 * Math.PI * hz) / 48000;
  const power = (a, b, c) =>
    (a + b * Math.cos(w) + c * Math.cos(2 * w)) ** 2 + (b * Math.sin(w) + c * Math.sin(2 * w)) ** 2;
  return hz < 20 || hz > 20000
    ? 0
    : K_WEIGHTING.reduce((gain, [b0, b1, b2, a1, a2]) => (gain * power(b0, b1, b2)) / power(1, a1, a2), 1 / hz);
}

/** Of diffuse pink noise at an ear, against the same noise through a wire. */
export function diffuseLoudnessDb(decoder) {
  const powers = decoder.flatMap((ears, channel) =>
    ears.map((ear) => 10 ** (weightedDb(ear, pinkLoudness) / 10) / (2 * Math.floor(Math.sqrt(channel)) + 1) / 2),
  );
  return decibels(powers.reduce((sum, power) => sum + power)) - weightedDb([1], pinkLoudness);
}
