import { fill, setProduct } from '../../simd/arrays';
import { Floats, Rows } from '../../simd/floats';
import { mix, sumProducts } from '../../simd/mix';
import { flushed, LANES, splat, vmax, vmin, vsqrt } from '../../simd/vec';
import { Spectra } from '../../spectrum/spectra';
import { Bands, groupedRows } from '../bands';
import { Frame } from '../frame';
import { Model } from './model';
import { DIFFUSE, lower, PARTS, Steering } from './steering';
import { TRACKS, Tracks } from './tracks';

const BAND_ERB: f32 = 0.25;
const STEPS: f32 = 3;
const KEPT_DRY: f32 = 0.2;
const KEPT_WET: f32 = 0.2;
const KEPT_STEADY: f32 = 0;
const START_SUPPORT: f32 = 1;
const START_SHARE: f32 = 0.3;
const START_LAST: f32 = 0.3;
const START_FLOOR: f32 = 0.001;
const START_DIFFUSE: f32 = 0.02;
const START_WET: f32 = 0.5;
const START_DIFFUSE_LAST: f32 = 0.3;
const LEAST_DIFFUSE: f32 = 0.001;
const DOUBT: f32 = 0;
const HELD: f32 = 0;
const HELD_KEPT: f32 = 0.7;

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
  private readonly held: Floats;
  private readonly change: Floats;
  private readonly last: Floats;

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
    this.scratch = new Rows(3, bands.count);
    this.energies = Floats.allocate(bands.count);
    this.held = Floats.allocate(bands.count);
    this.change = Floats.allocate(bands.count);
    this.last = Floats.allocate(bands.count);
  }

  reset(): void {
    this.smoothed.clear();
    this.fitted.clear();
    this.shares.clear();
    this.held.clear(this.bands.count);
    this.change.clear(this.bands.count);
    this.last.clear(this.bands.count);
    this.wetness = 0.5;
  }

  /** `field` is N3D. */
  fit(field: Spectra, tracks: Tracks): void {
    this.observe(field);
    this.guess(tracks);
    for (let step = 0; step < i32(STEPS); step++) this.improve(tracks);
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

    const keeps = this.scratch.row(0);
    const scales = this.scratch.row(1);
    const diagonal = this.steering.byPart.row(DIFFUSE);
    mix(scales, this.byBand.all, this.byBand.stride, diagonal, lower(channels, 0), count);
    for (let b = 0; b < count; b += LANES) {
      const now = scales.vec(b) + splat(1e-25),
        before = this.last.vec(b) + splat(1e-25);
      const change =
        this.change.vec(b) * splat(0.8) +
        splat(0.2) * (splat(1) - vmin(now, before) / vmax(now, before)) +
        splat(1e-10);
      this.change.put(b, change);
      this.last.put(b, now);
      const fall = vmin(splat(1), (now / before) * splat(2));
      keeps.put(
        b,
        (splat(KEPT_DRY + (KEPT_WET - KEPT_DRY) * this.wetness) + splat(KEPT_STEADY) * (splat(1) - change)) * fall,
      );
    }
    for (let entry = 0; entry < lower(channels, 0); entry++) {
      const smoothed = this.smoothed.row(entry);
      const fresh = this.byBand.row(entry);
      for (let b = 0; b < count; b += LANES) smoothed.put(b, flushed(smoothed.vec(b) * keeps.vec(b)) + fresh.vec(b));
    }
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
        start = START_SUPPORT * track.support + START_SHARE * track.share + START_FLOOR;
        kept = track.isNew ? 0 : START_LAST;
      }
      const fitted = this.fitted.row(part);
      for (let b = 0; b < count; b += LANES) fitted.put(b, splat(start) + splat(kept) * fitted.vec(b));
    }
    this.normalise();
  }

  /** Multiplies each power by how much of it is seen, over how much the model expects. */
  private improve(tracks: Tracks): void {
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
      const penalty = splat(part < TRACKS ? 1 + DOUBT * (1 - tracks.all[part].trust) : 1);
      for (let b = 0; b < count; b += LANES) {
        fitted.put(
          b,
          fitted.vec(b) * vmax(splat(1e-4), observed.vec(b) / vmax(splat(1e-3), expected.vec(b) * penalty)),
        );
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
    const weights = this.scratch.row(0);
    for (let b = 0; b < count; b += LANES) {
      let rest = this.fitted.row(DIFFUSE).vec(b);
      for (let track = 0; track < TRACKS; track++)
        rest += this.fitted.row(track).vec(b) * splat(1 - tracks.all[track].trust);
      const energy = this.energies.vec(b) + splat(1e-25);
      const held = this.held.vec(b);
      this.held.put(b, held * splat(HELD_KEPT) + splat(1 - HELD_KEPT) * rest * energy);
      const raised = vmax(rest, vmin(splat(1), (splat(HELD) * held) / energy));
      const scale = (splat(1) - raised) / vmax(splat(1e-4), splat(1) - rest);
      for (let track = 0; track < TRACKS; track++) {
        this.shares
          .row(track)
          .put(b, this.fitted.row(track).vec(b) * splat(tracks.all[track].trust) * vmax(scale, splat(0)));
      }
      diffuse.put(b, raised);
      weights.put(b, vsqrt(vsqrt(this.energies.vec(b))));
    }
    let wet: f32 = 1e-12;
    let total: f32 = 1e-12;
    for (let b = 0; b < count; b++) {
      wet += weights[b] * diffuse[b];
      total += weights[b];
    }
    this.wetness += 0.1 * (wet / total - this.wetness);
  }
}
