import { DECODER, DecoderChoice, SHARPNESS } from '../binaural/parameters';
import { Timing } from '../hop/timing';
import { Bed } from '../input/bed';
import { Control } from '../parameters/control';
import { Controls } from '../parameters/controls';
import { Frame } from '../parametric/frame';
import { SceneSeparator } from '../parametric/scene/scene-separator';
import { Separator, WaveSink } from '../parametric/separator';
import { Synthesis } from '../parametric/synthesis';
import { TwoWaveSeparator } from '../parametric/two-wave-separator';
import { Heard } from '../report/heard';
import { Warning } from '../report/layout';
import { Rows } from '../simd/floats';
import { Directions } from '../sphere/directions';

/** Above what is analysed, the orders that an upmix adds are empty: so it goes higher than a binaural decoder. */
const HIGHEST_HZ: f32 = 24000;

/**
 * Runs the chosen decoder's separation, and adds what a subclass makes of the waves to a linear output. What is not
 * separated is thus left as that output plays it.
 */
export abstract class Upmixer extends WaveSink {
  protected readonly frame: Frame;
  /** Its `correction` is cleared before each frame's waves. */
  protected readonly synthesis: Synthesis;
  /** Room for a wave's directions, turned. */
  protected readonly heard: Directions;
  /** In the order of `DecoderChoice`. None in low latency. */
  private readonly separators: Separator[];
  private readonly choice: Control;
  private readonly sharpness: Control;
  private playing: i32 = DecoderChoice.Linear;

  /** @param lateTicks How far the output is behind the bed's newest hop. */
  constructor(
    controls: Controls,
    private readonly bed: Bed,
    channels: i32,
    timing: Timing,
    lateTicks: i32,
  ) {
    super();
    const frame = new Frame(bed.highestOrder, timing, HIGHEST_HZ);
    this.frame = frame;
    this.synthesis = new Synthesis(channels, timing, (timing.ticksPerHop - lateTicks) * timing.tickFrames);
    this.heard = new Directions(frame.bins);
    this.choice = controls.of(DECODER);
    this.sharpness = controls.of(SHARPNESS);
    this.separators = timing.isLowLatency ? [] : [new SceneSeparator(frame), new TwoWaveSeparator(frame)];
  }

  /** Whether a bed of this order has anything to gain. */
  protected abstract improves(order: i32): bool;

  /** Hands this object to the separator, and fills the correction. */
  protected abstract correct(separator: Separator): void;

  addTo(out: Rows): void {
    const bed = this.bed;
    const choice = this.choice.index;
    const share = f32(this.sharpness.at(0) / 100);
    const order = bed.order.to;
    if (share == 0 || order == 0 || !this.separates()) {
      this.playing = DecoderChoice.Linear;
      this.synthesis.ringOut(out);
      return;
    }
    const separator = this.separators[choice];
    if (choice != this.playing || order != this.frame.order) separator.reset();
    this.playing = choice;
    this.frame.analyse(bed);
    this.synthesis.correction.clear();
    this.correct(separator);
    this.synthesis.add(share, this.frame.windowed, out);
  }

  reset(): void {
    this.playing = DecoderChoice.Linear;
  }

  tailFrames(): i32 {
    return this.separators.length > 0 ? this.frame.timing.analysisFrames : 0;
  }

  warnings(): i32 {
    const choice = this.choice.index;
    const isForEars = choice > DecoderChoice.Harpex && choice != DecoderChoice.Linear;
    return isForEars && this.improves(this.bed.order.to) ? Warning.DecoderIsLinear : 0;
  }

  describe(heard: Heard): void {
    heard.decoder = this.separates() && this.sharpness.value > 0 ? this.choice.index : DecoderChoice.Linear;
    if (this.playing < this.separators.length) this.separators[this.playing].describe(heard);
  }

  private separates(): bool {
    return this.choice.index < this.separators.length && this.improves(this.bed.order.to);
  }
}
