import { addScaled, dot, fill, setProduct, setScaled, sum } from '../../simd/arrays';
import { Floats, Rows } from '../../simd/floats';
import { mix, sumProducts } from '../../simd/mix';
import { LANES, splat, vmax, vsqrt } from '../../simd/vec';
import { Spectra } from '../../spectrum/spectra';
import { Bands, groupedRows, remember } from '../bands';
import { Frame } from '../frame';
import { Model } from './model';
import { DIFFUSE, lower, PARTS, Steering } from './steering';
import { TRACKS, Tracks } from './tracks';

const BAND_ERB: f32 = 0.25;
const STEPS: f32 = 3;
const KEPT: f32 = 0.1;
const P_NEIGHBOURS: f32 = 0.5;
const START_BURST: f32 = 5;
const START_BURST_OLD: f32 = 5;
const START_SUPPORT: f32 = 1;
const START_SHARE: f32 = 0.3;
const START_LAST: f32 = 0.3;
const START_FLOOR: f32 = 0.001;
const START_DIFFUSE: f32 = 0.02;
const START_WET: f32 = 0.5;
const START_DIFFUSE_LAST: f32 = 0.3;
const LEAST_DIFFUSE: f32 = 0.001;

/** Finds how each band's power is shared between the tracks and a diffuse field, by maximum likelihood. */
export class Powers {
  readonly bands: Bands;
  /** A row for each part, a column for each band. A column sums to one. */
  readonly shares: Rows;
  /** The diffuse share of the whole field, lately. */
  wetness: f32 = 0;
  private readonly fitted: Rows;
  private readonly model: Model;
  /** Lower halves of the channels' covariance. */
  private readonly byBin: Rows;
  private readonly byBand: Rows;
  private readonly smoothed: Rows;
  /** Whole matrices. */
  private readonly seen: Rows;
  private readonly inverse: Rows;
  private readonly product: Rows;
  /** Lower halves of model⁻¹, and of model⁻¹ · seen · model⁻¹. */
  private readonly expected: Rows;
  private readonly observed: Rows;
  private readonly scratch: Rows;
  private readonly energies: Floats;

  constructor(
    frame: Frame,
    private readonly steering: Steering,
  ) {
    const bands = new Bands(frame.bins, frame.timing.binHz, BAND_ERB);
    const channels = steering.byChannel.count;
    const entries = lower(channels, 0);
    this.bands = bands;
    this.shares = groupedRows(PARTS, bands.count);
    this.fitted = new Rows(PARTS, bands.count);
    this.model = new Model(steering, bands.count);
    this.byBin = groupedRows(entries, frame.bins);
    this.byBand = groupedRows(entries, bands.count);
    this.smoothed = new Rows(entries, bands.count);
    this.seen = new Rows(channels * channels, bands.count);
    this.inverse = new Rows(channels * channels, bands.count);
    this.product = new Rows(channels, bands.count);
    this.expected = new Rows(entries, bands.count);
    this.observed = new Rows(entries, bands.count);
    this.scratch = new Rows(2, bands.count);
    this.energies = Floats.allocate(bands.count);
  }

  reset(): void {
    this.smoothed.clear();
    this.fitted.clear();
    this.shares.clear();
    this.wetness = 0.5;
  }

  /** `field` is N3D. */
  fit(field: Spectra, tracks: Tracks): void {
    this.observe(field);
    this.guess(tracks);
    for (let step = 0; step < i32(STEPS); step++) this.improve();
    this.doubt(tracks);
  }

  private observe(field: Spectra): void {
    const channels = this.steering.channels;
    const count = this.bands.count;
    for (let i = 0; i < channels; i++) {
      for (let j = 0; j <= i; j++) {
        sumProducts(this.byBin.row(lower(i, j)), field.re(i), field.stride, field.re(j), field.stride, 2, field.bins);
      }
    }
    this.bands.pool(this.byBin, this.byBand, lower(channels, 0));

    const scales = this.scratch.row(0);
    const diagonal = this.steering.byPart.row(DIFFUSE);
    remember(this.smoothed, this.byBand, lower(channels, 0), KEPT, P_NEIGHBOURS);
    mix(this.energies, this.smoothed.all, this.smoothed.stride, diagonal, lower(channels, 0), count);
    for (let b = 0; b < count; b += LANES) scales.put(b, splat(f32(channels)) / (this.energies.vec(b) + splat(1e-25)));
    for (let i = 0; i < channels; i++) {
      for (let j = 0; j < channels; j++) {
        setProduct(this.seen.row(i * channels + j), this.smoothed.row(lower(max(i, j), min(i, j))), scales, count);
      }
    }
  }

  /** From how well each track is supported, and from the band's last fit. */
  private guess(tracks: Tracks): void {
    const count = this.bands.count;
    for (let part = 0; part < PARTS; part++) {
      let start = START_DIFFUSE + START_WET * this.wetness;
      let kept = START_DIFFUSE_LAST;
      if (part < TRACKS) {
        const track = tracks.all[part];
        start = START_SUPPORT * track.support + START_SHARE * track.share + (track.isNew ? START_BURST : START_BURST_OLD) * track.burst + START_FLOOR;
        kept = track.isNew ? 0 : START_LAST;
      }
      const fitted = this.fitted.row(part);
      for (let b = 0; b < count; b += LANES) fitted.put(b, splat(start) + splat(kept) * fitted.vec(b));
    }
    this.normalise();
  }

  /** Multiplies each power by how much of it is seen, over how much the model expects. */
  private improve(): void {
    const channels = this.steering.channels;
    const count = this.bands.count;
    const inverse = this.inverse;
    const stride = inverse.stride;
    this.model.build(this.fitted);
    for (let i = 0; i < channels; i++) {
      const row = inverse.row(i * channels);
      row.clear(channels * stride);
      fill(row.from(i * stride), 1, count);
      this.model.solve(row, stride);
      this.expected.row(lower(i, 0)).copy(row, (i + 1) * stride);
      for (let j = 0; j < channels; j++) {
        sumProducts(this.product.row(j), row, stride, this.seen.row(j * channels), stride, channels, count);
      }
      for (let j = 0; j <= i; j++) {
        sumProducts(
          this.observed.row(lower(i, j)),
          this.product.all,
          stride,
          inverse.row(j * channels),
          stride,
          channels,
          count,
        );
      }
    }

    const observed = this.scratch.row(0);
    const expected = this.scratch.row(1);
    for (let part = 0; part < PARTS; part++) {
      mix(observed, this.observed.all, stride, this.steering.byPart.row(part), lower(channels, 0), count);
      mix(expected, this.expected.all, stride, this.steering.byPart.row(part), lower(channels, 0), count);
      const fitted = this.fitted.row(part);
      for (let b = 0; b < count; b += LANES) {
        fitted.put(b, fitted.vec(b) * vmax(splat(1e-4), observed.vec(b) / vmax(splat(1e-3), expected.vec(b))));
      }
    }
    this.normalise();
  }

  private normalise(): void {
    const fitted = this.fitted;
    for (let b = 0; b < this.bands.count; b += LANES) {
      let total = splat(1e-20);
      for (let part = 0; part < PARTS; part++) total += fitted.row(part).vec(b);
      const scale = splat(1 - LEAST_DIFFUSE) / total;
      for (let part = 0; part < PARTS; part++) {
        fitted.row(part).put(b, fitted.row(part).vec(b) * scale + splat(part == DIFFUSE ? LEAST_DIFFUSE : 1e-9));
      }
    }
  }

  /** Any one bin of reverberation passes for plane waves, so a track keeps only as much as it is trusted. */
  private doubt(tracks: Tracks): void {
    const count = this.bands.count;
    const diffuse = this.shares.row(DIFFUSE);
    diffuse.copy(this.fitted.row(DIFFUSE), count);
    for (let track = 0; track < TRACKS; track++) {
      const trust = tracks.all[track].trust;
      setScaled(this.shares.row(track), this.fitted.row(track), trust, count);
      addScaled(diffuse, this.fitted.row(track), 1 - trust, count);
    }

    const weights = this.scratch.row(0);
    for (let b = 0; b < count; b += LANES) weights.put(b, vsqrt(vsqrt(this.energies.vec(b))));
    this.wetness += 0.1 * ((dot(weights, diffuse, count) + 1e-12) / (sum(weights, count) + 1e-12) - this.wetness);
  }
}
