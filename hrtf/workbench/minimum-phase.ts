// Palacino et al. (2012), section 3.4: a response as a magnitude and a pure delay.

import { EARS, type HrirSet } from '../hrir-set';
import { Fourier, multiply, powersOf } from '../spectrum';

/** A deep notch has a long cepstrum, which a transform of the response's own length would alias. */
const OVERSAMPLING = 4;

export interface MagnitudeSet extends Omit<HrirSet, 'responses'> {
  fourier: Fourier;
  taps: number;
  /** A power spectrum in place of each response. */
  powers: Float32Array[];
}

/** Each delay gains the lag at which the response correlates best with its minimum-phase version (Nam et al. 2008). */
export function toMagnitudes(set: HrirSet): MagnitudeSet {
  const { sampleRateHz, directions } = set;
  const taps = set.responses[0].length;
  const fourier = new Fourier(OVERSAMPLING * taps);
  const powers: Float32Array[] = [];
  const peaks = set.responses.map((response) => {
    const spectrum = fourier.forward(response);
    const power = powersOf(spectrum);
    powers.push(new Float32Array(power));
    const conjugate = fourier.minimumPhase(power).map((value, at) => (at % 2 ? -value : value));
    const correlation = fourier.inverse(multiply(spectrum, conjugate));
    return [1, -1].map((polarity) => highestPeak(correlation, polarity));
  });
  // One polarity for each ear: choosing for each response would let the delays jump by half a period.
  const isInverted = [0, 1].map((ear) => {
    const own = peaks.filter((_, row) => row % EARS === ear);
    return own.reduce((sum, [upright, inverted]) => sum + upright.height - inverted.height, 0) < 0;
  });
  const delaysSeconds = set.delaysSeconds.map(
    (seconds, row) => seconds + peaks[row][Number(isInverted[row % EARS])].lag / sampleRateHz,
  );
  return { sampleRateHz, directions, delaysSeconds, fourier, taps, powers };
}

export function toMinimumPhase({ fourier, taps, powers, ...rest }: MagnitudeSet): HrirSet {
  return {
    ...rest,
    responses: powers.map((power) => fourier.inverse(fourier.minimumPhase(new Float64Array(power)), taps)),
  };
}

/** Between taps, by a parabola. The correlation is circular, so its second half is negative lags. */
function highestPeak(correlation: Float32Array, polarity: number): { lag: number; height: number } {
  const size = correlation.length;
  let top = 0;
  for (let lag = 1; lag < size; lag++) if (polarity * correlation[lag] > polarity * correlation[top]) top = lag;
  const [early, height, late] = [size - 1, 0, 1].map((step) => polarity * correlation[(top + step) % size]);
  const offset = (late - early) / (2 * (2 * height - early - late)) || 0;
  return { lag: (top > size / 2 ? top - size : top) + offset, height };
}
