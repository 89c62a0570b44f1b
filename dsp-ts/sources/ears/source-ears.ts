import { Head } from '../../binaural/head';
import { DelayLine } from '../../hop/delay-line';
import { Timing } from '../../hop/timing';
import { Pack } from '../../pack/packs';
import { addRamped } from '../../simd/arrays';
import { Floats, Rows } from '../../simd/floats';
import { LANES } from '../../simd/vec';
import { Fft } from '../../spectrum/fft';
import { Spectra } from '../../spectrum/spectra';
import { MAX_SOURCES } from '../parameters';
import { PlacedSources, Track } from '../placed';
import { Blend } from './blend';
import { EAR_REACH_FRAMES, EarDelay } from './ear-delay';
import { NearHeads } from './near-heads';

/** Pairs of rows: the sources that stand still, and the others through their old filters and their new. */
enum Sum {
  Still = 0,
  Old = 2,
  New = 4,
}

/** What is kept of one source from hop to hop. */
class Voice {
  isPlaying: bool = false;
  readonly line: DelayLine;
  /** The source as late as it reaches each ear: the last transform's length of it. */
  readonly ears: Rows;
  readonly delays: Floats = Floats.allocate(2);
  readonly filters: Spectra;
  /** What `filters` was made for: x, y, z, metres, and the share in the head. */
  readonly place: Floats = Floats.allocate(5);

  constructor(bins: i32, timing: Timing) {
    this.line = new DelayLine(3 * timing.tickFrames, timing.tickFrames, 4 * timing.tickFrames);
    this.ears = new Rows(2, timing.analysisFrames);
    this.filters = new Spectra(2, bins);
  }
}

/**
 * The sources on headphones, each through its own HRTF. The delay to each ear glides in the time domain. What is left
 * of the HRTF changes slowly with direction, so it can be cross-faded once a hop without comb filtering.
 */
export class SourceEars {
  private readonly timing: Timing;
  private readonly heads: NearHeads;
  private readonly voices: Voice[] = [];
  private readonly delay: EarDelay;
  /** Like the bed's filters, the whole is a tick late. This much of the tick is for what precedes an HRTF's onset. */
  private readonly leadFrames: i32;
  private readonly fft: Fft;
  private readonly signal: Spectra;
  private readonly blend: Blend;
  private readonly inHead: Spectra;
  private readonly inHeadLevels: Floats;
  private readonly sums: Spectra;
  private readonly ears: Rows;
  private hasStill: bool = false;
  private hasMoving: bool = false;

  constructor(
    head: Head,
    pack: Pack,
    private readonly placed: PlacedSources,
  ) {
    const timing = head.timing;
    const bins = head.table.bins;
    const blend = new Blend(bins);
    const inHead = plainPair(head);
    const heads = new NearHeads(pack, head.table, timing, head.delayScale, blend);
    const earliestFrames = i32(ceil(-heads.earliestDelay() * f32(timing.analysisFrames)));
    this.timing = timing;
    this.heads = heads;
    this.delay = new EarDelay(2 * timing.tickFrames + EAR_REACH_FRAMES, timing.tickFrames);
    this.leadFrames = max(timing.tickFrames - EAR_REACH_FRAMES - earliestFrames, 0);
    this.fft = new Fft(timing.analysisFrames);
    this.signal = new Spectra(2, bins);
    this.blend = blend;
    this.inHead = inHead;
    this.inHeadLevels = blend.levelsOfPair(inHead);
    this.sums = new Spectra(6, timing.analysisFrames / 2 + 1);
    this.ears = new Rows(2, timing.analysisFrames);
    for (let i = 0; i < placed.count; i++) this.voices.push(new Voice(bins, timing));
  }

  /** Adds the previous hop to the first two rows. */
  add(out: Rows): void {
    const timing = this.timing;
    const ringingHops = (timing.filterFrames + 2 * timing.tickFrames) / timing.hopFrames + 2;
    let isSilent = true;
    for (let source = 0; source < this.voices.length; source++) {
      if (this.placed.silentHops[source] >= ringingHops) {
        this.voices[source].isPlaying = false;
        continue;
      }
      if (isSilent) this.begin();
      isSilent = false;
      this.play(source);
    }
    if (isSilent) return;
    if (this.hasStill) this.finish(Sum.Still, 1, 1, out);
    if (this.hasMoving) this.finish(Sum.Old, 1, 0, out);
    if (this.hasMoving) this.finish(Sum.New, 0, 1, out);
  }

  /** Overlap-save, so that the fade acts on what comes out of the filters. */
  private finish(sum: Sum, from: f32, to: f32, out: Rows): void {
    const hop = this.timing.hopFrames;
    const first = this.timing.analysisFrames - hop - this.leadFrames;
    this.fft.inverse(this.sums, sum, this.ears.row(0), this.ears.row(1));
    for (let ear = 0; ear < 2; ear++) addRamped(out.row(ear), this.ears.row(ear).from(first), from, to, hop);
  }

  private begin(): void {
    this.placed.hear(this.timing.ticksPerHop - 1, true);
    this.sums.clear();
    this.hasStill = this.hasMoving = false;
  }

  private play(source: i32): void {
    const timing = this.timing;
    const voice = this.voices[source];
    if (!voice.isPlaying) this.start(voice, source);
    const keptFrames = timing.analysisFrames - timing.hopFrames;
    for (let ear = 0; ear < 2; ear++) voice.ears.row(ear).copy(voice.ears.row(ear).from(timing.hopFrames), keptFrames);

    let hasMoved = false;
    for (let tick = 0; tick < timing.ticksPerHop; tick++) {
      const hops = this.placed.hops;
      voice.line.write(hops.tick(tick + 1 - timing.ticksPerHop).from(source * hops.current.stride));
      const input = voice.line.before(4 * timing.tickFrames).from(3 * timing.tickFrames);
      if (this.locate(voice, source, tick + 1, false)) hasMoved = true;
      for (let ear = 0; ear < 2; ear++) {
        const from = voice.delays[ear];
        if (hasMoved) voice.delays[ear] = this.locatedDelayFrames(voice, ear);
        this.delay.read(
          input,
          from,
          voice.delays[ear],
          voice.ears.row(ear).from(keptFrames + tick * timing.tickFrames),
        );
      }
    }

    this.fft.forward(voice.ears.row(0), voice.ears.row(1), this.signal, 0, this.signal.bins);
    if (hasMoved) {
      addFiltered(this.sums, Sum.Old, this.signal, voice.filters);
      this.putLocatedFilters(voice);
    }
    addFiltered(this.sums, hasMoved ? Sum.New : Sum.Still, this.signal, voice.filters);
    if (hasMoved) this.hasMoving = true;
    else this.hasStill = true;
  }

  private start(voice: Voice, source: i32): void {
    voice.isPlaying = true;
    voice.line.clear();
    voice.ears.clear();
    this.locate(voice, source, 0, true);
    for (let ear = 0; ear < 2; ear++) voice.delays[ear] = this.locatedDelayFrames(voice, ear);
    this.putLocatedFilters(voice);
  }

  /** Looks the source up, unless it is where it was. */
  private locate(voice: Voice, source: i32, tick: i32, isForced: bool): bool {
    const placed = this.placed;
    const place = voice.place;
    const x = placed.heard.x[tick * MAX_SOURCES + source];
    const y = placed.heard.y[tick * MAX_SOURCES + source];
    const z = placed.heard.z[tick * MAX_SOURCES + source];
    const metres = this.heads.limited(placed.at(Track.Metres, tick + 1 - this.timing.ticksPerHop)[source]);
    const inHead = placed.at(Track.InHead, tick + 1 - this.timing.ticksPerHop)[source];
    const isStill = x == place[0] && y == place[1] && z == place[2] && metres == place[3] && inHead == place[4];
    if (isStill && !isForced) return false;
    place[0] = x;
    place[1] = y;
    place[2] = z;
    place[3] = metres;
    place[4] = inHead;
    this.heads.locate(x, y, z, metres);
    return true;
  }

  private locatedDelayFrames(voice: Voice, ear: i32): f32 {
    const outside: f32 = 1 - voice.place[4];
    const own = outside * this.heads.delays[ear] * f32(this.timing.analysisFrames);
    const frames = f32(this.timing.tickFrames - this.leadFrames) + own;
    return min(max(frames, f32(EAR_REACH_FRAMES)), f32(this.delay.longestFrames));
  }

  private putLocatedFilters(voice: Voice): void {
    const inHead = voice.place[4];
    this.blend.clear();
    this.heads.addTo(this.blend, 1 - inHead);
    if (inHead > 0) this.blend.addPair(this.inHead, this.inHeadLevels, inHead);
    this.blend.finish(voice.filters);
  }
}

/** Both ears alike and uncoloured, at the head's mean level from 200 Hz to 4 kHz by equal ratios. */
function plainPair(head: Head): Spectra {
  const pair = new Spectra(2, head.table.bins);
  let power: f32 = 0;
  let total: f32 = 0;
  for (
    let bin = i32(f32(200) / head.timing.binHz) + 1;
    bin < min(i32(f32(4000) / head.timing.binHz), pair.bins);
    bin++
  ) {
    power += (head.diffuse.row(0)[bin] + head.diffuse.row(1)[bin]) / f32(bin);
    total += 2 / f32(bin);
  }
  // The table ends at 24 kHz, and an edge there would ring round the transform.
  const fadeBins = pair.bins / 16;
  for (let bin = 0; bin < pair.bins; bin++) {
    const edge = Mathf.sin(f32(Math.PI / 2) * min<f32>(f32(pair.bins - bin) / f32(fadeBins), 1));
    pair.re(0)[bin] = pair.re(1)[bin] = edge * edge * sqrt(power / total);
  }
  return pair;
}

// prettier-ignore
function addFiltered(sums: Spectra, sum: Sum, signal: Spectra, filters: Spectra): void {
  const stride = signal.stride, sumStride = sums.stride;
  for (let ear = 0; ear < 2; ear++) {
    const x = signal.re(ear), h = filters.re(ear), y = sums.re(sum + ear);
    for (let k = 0, bins = signal.bins; k < bins; k += LANES) {
      const im = x.vec(k + stride), re = x.vec(k), hIm = h.vec(k + stride), hRe = h.vec(k);
      y.add(k + sumStride, re * hIm + im * hRe);
      y.add(k, re * hRe - im * hIm);
    }
  }
}
