import { Bands, groupedRows, remember } from '../parametric/bands';
import { Frame } from '../parametric/frame';
import { Floats, Rows } from '../simd/floats';
import { Spectra } from '../spectrum/spectra';
import { addCovariance, applyMix, EAR_PARTS, fillNearestMix } from './ear-covariance';

/** Mixes two ears so that, band by band and over some tens of milliseconds, they have the cues that are wanted. */
export class Matcher {
  readonly bands: Bands;
  /** The covariance that the ears have, then the one wanted: by bin, by band, and smoothed. */
  private readonly byBin: Rows;
  private readonly byBand: Rows;
  readonly smoothed: Rows;
  /** By band. */
  readonly mix: Rows;
  private readonly binMix: Rows;
  private readonly kept: f32;

  /** @param softness See `fillNearestMix`. */
  constructor(
    frame: Frame,
    widthErb: f32,
    memorySeconds: f32,
    private readonly neighbours: f32,
    private readonly softness: f32,
  ) {
    const bands = new Bands(frame.bins, frame.timing.binHz, widthErb);
    this.bands = bands;
    this.byBin = groupedRows(2 * EAR_PARTS, frame.bins);
    this.byBand = groupedRows(2 * EAR_PARTS, bands.count);
    this.smoothed = groupedRows(2 * EAR_PARTS, bands.count);
    this.mix = groupedRows(EAR_PARTS, bands.count);
    this.binMix = groupedRows(EAR_PARTS, frame.bins);
    this.kept = frame.timing.keptPerHop(memorySeconds);
  }

  /** Add each bin's wanted covariance here before `match`, which clears it. */
  get wanted(): Floats {
    return this.byBin.row(EAR_PARTS);
  }

  get stride(): i32 {
    return this.byBin.stride;
  }

  want(ears: Spectra, weight: f32): void {
    addCovariance(this.wanted, this.stride, ears, 0, weight, this.bands.bins);
  }

  reset(): void {
    this.smoothed.clear();
  }

  match(ears: Spectra): void {
    const bands = this.bands;
    addCovariance(this.byBin.all, this.stride, ears, 0, 1, bands.bins);
    bands.pool(this.byBin, this.byBand, 2 * EAR_PARTS);
    this.byBin.clear();

    const smoothed = this.smoothed;
    remember(smoothed, this.byBand, 2 * EAR_PARTS, this.kept, this.neighbours);
    fillNearestMix(this.mix.all, smoothed.all, smoothed.row(EAR_PARTS), smoothed.stride, this.softness, bands.count);
    bands.spread(this.mix, this.binMix, EAR_PARTS);
    applyMix(this.binMix, ears, 0, bands.bins);
  }
}
