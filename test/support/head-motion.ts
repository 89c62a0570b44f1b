// How soon and how cleanly the output follows a head, measured on tones.
import FFT from 'fft.js';
import { decibels } from './signals';

/** The tone for `halfChangeFrames` has this period, in frames at 48 kHz. */
export const PERIOD_FRAMES = 64;

/**
 * A steady tone changes at `start` and is steady again by `end`. Gives the frames until the output, taken a period at
 * a time, has gone half of the way from the one to the other.
 */
export function halfChangeFrames(ears, start, end, period = PERIOD_FRAMES) {
  const steady = (ear, until, frame) => ear[frame + period * Math.floor((until - 1 - frame) / period)];
  for (let middle = start; middle < end - period; middle++) {
    let [gone, whole] = [0, 0];
    for (const ear of ears) {
      for (let frame = middle - period / 2; frame < middle + period / 2; frame++) {
        const before = steady(ear, start, frame);
        gone += (ear[frame] - before) * (steady(ear, end, frame) - before);
        whole += (steady(ear, end, frame) - before) ** 2;
      }
    }
    if (whole < 1e-4) throw new Error('The output did not change.');
    if (gone >= whole / 2) return middle - start;
  }
  return Infinity;
}

const WINDOW_FRAMES = 16384;
/** Nearer than this lie the window's own lobe, and the slow changes of level and phase that any turning head hears. */
const CARRIER_HZ = 20;

/** The strongest component beside a tone, against the tone, in the worst third of a second. At 48 kHz. */
export function sidebandsDb(ears, hz) {
  const fft = new FFT(WINDOW_FRAMES);
  const spectrum = fft.createComplexArray();
  // Blackman-Harris, whose side lobes are at -92 dB.
  const window = Float64Array.from({ length: WINDOW_FRAMES }, (_, i) =>
    [0.35875, -0.48829, 0.14128, -0.01168].reduce(
      (sum, a, k) => sum + a * Math.cos((2 * Math.PI * k * i) / WINDOW_FRAMES),
      0,
    ),
  );
  let worst = 0;
  for (let start = 0; start + WINDOW_FRAMES <= ears[0].length; start += WINDOW_FRAMES / 2) {
    let [carrier, beside] = [0, 0];
    for (const ear of ears) {
      fft.realTransform(
        spectrum,
        window.map((weight, i) => weight * ear[start + i]),
      );
      for (let bin = 0; bin < WINDOW_FRAMES / 2; bin++) {
        const power = spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2;
        if (Math.abs((bin * 48000) / WINDOW_FRAMES - hz) < CARRIER_HZ) carrier = Math.max(carrier, power);
        else beside = Math.max(beside, power);
      }
    }
    worst = Math.max(worst, beside / carrier);
  }
  return decibels(worst);
}
