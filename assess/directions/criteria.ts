// The localisation cues of each direction, as Palacino, Nicol, Emerit and Gros (2012) define them.

import { EARS } from '../../hrtf/hrir-set';
import { excerpt, mean } from '../../hrtf/samples';
import { toMagnitudes } from '../../hrtf/workbench/minimum-phase';
import { decibels, sum } from '../maths/signal';

const LEVEL_BAND_HZ = [1500, 10000];
const SPECTRUM_BAND_HZ = [4000, 13000];
const LEAST_POWER = 1e-20;

/** The lowest sample rate that holds both bands. */
export const LEAST_RATE_HZ = 2 * SPECTRUM_BAND_HZ[1];

export interface Cues {
  /** Positive when the left ear is louder. */
  ildDb: number;
  /** Positive when the left ear is earlier. An ear's time is where it best matches its own minimum-phase version. */
  itdUs: number;
  /** Each ear's level in dB, bin by bin, where the pinna shapes it. */
  spectraDb: Float32Array[];
}

/**
 * @param responses Left and right in turn.
 * @param taps They are padded to this, and only cues of equal `taps` compare.
 */
export function cuesOf(responses: Float32Array[], sampleRateHz: number, taps: number): Cues[] {
  const { powers, delaysSeconds, fourier } = toMagnitudes({
    sampleRateHz,
    directions: [],
    responses: responses.map((response) => excerpt(response, 0, taps)),
    delaysSeconds: new Float64Array(responses.length),
  });
  const band = (row: number, edgesHz: number[]): Float32Array => {
    const [from, to] = edgesHz.map((hz) => Math.round((hz * fourier.size) / sampleRateHz));
    return powers[row].subarray(from, to + 1).map((power) => power + LEAST_POWER);
  };
  return Array.from({ length: responses.length / EARS }, (_, direction) => {
    const [left, right] = [EARS * direction, EARS * direction + 1];
    return {
      ildDb: decibels(sum(band(left, LEVEL_BAND_HZ)) / sum(band(right, LEVEL_BAND_HZ))),
      itdUs: 1e6 * (delaysSeconds[right] - delaysSeconds[left]),
      spectraDb: [left, right].map((row) => band(row, SPECTRUM_BAND_HZ).map(decibels)),
    };
  });
}

/** The inter-subject spectral difference in dB²: the variance of the difference in level, as a mean of the ears. */
export function issdOf(heard: Cues, wanted: Cues): number {
  return mean(
    heard.spectraDb.map((levels, ear) => {
      const differences = levels.map((db, bin) => db - wanted.spectraDb[ear][bin]);
      const offset = mean(differences);
      return mean(differences.map((db) => (db - offset) ** 2));
    }),
  );
}
