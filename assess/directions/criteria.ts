// The localisation cues of one direction, as Palacino, Nicol, Emerit and Gros (2012) define them.

import { mean } from '../../hrtf/samples';
import { Fourier, multiply, powersOf } from '../../hrtf/spectrum';
import { decibels, sum } from '../maths/signal';
import type { Ears } from '../render/head';

const LEVEL_BAND_HZ = [1500, 10000];
const SPECTRUM_BAND_HZ = [4000, 13000];
const LEAST_POWER = 1e-20;

export interface Cues {
  /** Positive when the left ear is louder. */
  ildDb: number;
  /** Positive when the left ear is earlier. */
  itdUs: number;
  /** Each ear's level in dB, bin by bin, where the pinna shapes it. */
  spectraDb: Float64Array[];
}

export class Criteria {
  private readonly fourier: Fourier;

  /** @param taps The longest response that will be measured. */
  constructor(
    private readonly rateHz: number,
    taps: number,
  ) {
    if (rateHz < 2 * SPECTRUM_BAND_HZ[1]) {
      throw new Error(`The measures by direction reach 13 kHz, which an HRTF sampled at ${rateHz} Hz does not hold.`);
    }
    this.fourier = new Fourier(2 * taps);
  }

  cuesOf(ears: Ears): Cues {
    const spectra = ears.map((response) => this.fourier.forward(response));
    const powers = spectra.map(powersOf);
    const [leftPower, rightPower] = powers.map((ear) => sum(this.band(ear, LEVEL_BAND_HZ)) + LEAST_POWER);
    const [leftTap, rightTap] = spectra.map((spectrum, ear) => this.arrivalTap(spectrum, powers[ear]));
    return {
      ildDb: decibels(leftPower / rightPower),
      itdUs: (1e6 * (rightTap - leftTap)) / this.rateHz,
      spectraDb: powers.map((ear) => this.band(ear, SPECTRUM_BAND_HZ).map((power) => decibels(power + LEAST_POWER))),
    };
  }

  private band(powers: Float64Array, edgesHz: number[]): Float64Array {
    const [from, to] = edgesHz.map((hz) => Math.round((hz * this.fourier.size) / this.rateHz));
    return powers.subarray(from, to + 1);
  }

  /** Where a response best matches its own minimum-phase version (Nam, Abel and Smith, 2008). */
  private arrivalTap(spectrum: Float64Array, powers: Float64Array): number {
    const conjugate = this.fourier.minimumPhase(powers).map((part, at) => (at % 2 ? -part : part));
    const match = this.fourier.inverse(multiply(conjugate, spectrum));
    let best = 0;
    for (let lag = 1; lag < match.length / 2; lag++) if (Math.abs(match[lag]) > Math.abs(match[best])) best = lag;
    const [early, peak, late] = [match.at(best - 1)!, match[best], match[best + 1]];
    return best + ((late - early) / (2 * (2 * peak - early - late)) || 0);
  }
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
