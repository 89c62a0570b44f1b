import type { MagnitudeSet } from './minimum-phase';

/** Zwicker and Terhardt (1980). */
function criticalBandHz(hz: number): number {
  return 25 + 75 * (1 + 1.4 * (hz / 1000) ** 2) ** 0.69;
}

/** Averages power under a Hann window whose equivalent width is one critical band. */
export function smoothOverCriticalBands(set: MagnitudeSet): MagnitudeSet {
  const { bins, size } = set.fourier;
  const binHz = set.sampleRateHz / size;
  const windows = Array.from({ length: bins }, (_, bin) => {
    const halfBins = criticalBandHz(bin * binHz) / binHz;
    const first = Math.max(0, Math.ceil(bin - halfBins));
    const weights = new Float32Array(Math.min(bins - 1, Math.floor(bin + halfBins)) - first + 1).map(
      (_, step) => 1 + Math.cos((Math.PI * (first + step - bin)) / halfBins),
    );
    return { first, weights, total: weights.reduce((sum, weight) => sum + weight) };
  });
  const smooth = (power: Float32Array): Float32Array =>
    power.map((_, bin) => {
      const { first, weights, total } = windows[bin];
      let sum = 0;
      for (let step = 0; step < weights.length; step++) sum += weights[step] * power[first + step];
      return sum / total;
    });
  return { ...set, powers: set.powers.map(smooth) };
}
