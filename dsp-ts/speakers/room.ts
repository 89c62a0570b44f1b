import { Timing } from '../hop/timing';
import { setScaled } from '../simd/arrays';
import { Floats, Rows } from '../simd/floats';
import { Destination } from './destination';
import { Haptic } from './haptic';
import { Rig } from './rig';

const SPEED_OF_SOUND_M_PER_S: f64 = 343;

/** Holds back a near loudspeaker, by whole samples: interpolation would dull this one's treble. */
class Delay {
  private readonly ring: Floats;
  private readonly size: i32;
  private head: i32 = 0;

  constructor(
    readonly frames: i32,
    private readonly hopFrames: i32,
  ) {
    const size = ((frames + hopFrames - 1) / hopFrames + 1) * hopFrames;
    this.size = size;
    this.ring = Floats.allocate(size);
  }

  /** In place on one hop. */
  process(samples: Floats): void {
    if (this.frames == 0) return;
    const hop = this.hopFrames;
    const start = (this.head + this.size - this.frames) % this.size;
    const beforeEnd = min(hop, this.size - start);
    this.ring.from(this.head).copy(samples, hop);
    samples.copy(this.ring.from(start), beforeEnd);
    samples.from(beforeEnd).copy(this.ring, hop - beforeEnd);
    this.head = (this.head + hop) % this.size;
  }
}

/** Puts each feed on its channel, so that all arrive at the centre with the farthest one, and as loud. */
export class Room extends Destination {
  private readonly delays: Delay[] = [];
  private readonly gains: Floats;
  private longestFrames: i32 = 0;

  constructor(
    private readonly rig: Rig,
    private readonly haptic: Haptic,
    compensates: bool,
    timing: Timing,
  ) {
    super(rig.channels, 0);
    this.gains = Floats.allocate(rig.count);
    let farthest: f32 = 0;
    for (let i = 0; i < rig.count; i++) farthest = max(farthest, rig.metresOf(i));
    for (let i = 0; i < rig.count; i++) {
      const metres = compensates ? rig.metresOf(i) : farthest;
      const frames = timing.frames(f64(farthest - metres) / SPEED_OF_SOUND_M_PER_S);
      this.delays.push(new Delay(frames, timing.hopFrames));
      this.gains[i] = (rig.gainOf(i) * metres) / farthest;
      this.longestFrames = max(this.longestFrames, frames);
    }
  }

  process(feeds: Rows, out: Rows): void {
    const rig = this.rig;
    out.all.clear(this.channels * out.stride);
    for (let i = 0; i < rig.count; i++) {
      const samples = out.row(rig.channelOf(i));
      setScaled(samples, feeds.row(i), this.gains[i], out.length);
      this.delays[i].process(samples);
    }
    if (rig.subwooferChannel >= 0) out.row(rig.subwooferChannel).copy(feeds.row(rig.count), out.length);
    if (rig.hapticChannel >= 0) this.haptic.addTo(out.row(rig.hapticChannel));
  }

  reset(): void {
    this.haptic.reset();
  }

  tailFrames(): i32 {
    return this.longestFrames;
  }
}
