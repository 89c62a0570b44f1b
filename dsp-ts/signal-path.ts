import { Listener } from './binaural/listener/listener';
import { Orientation } from './field/orientation';
import { Timing } from './hop/timing';
import { Bed } from './input/bed';
import { Bus } from './input/bus';
import { InputStage } from './input/input-stage';
import { chooseRenderer, isOnHeadphones } from './output/choose-renderer';
import { Master } from './output/master';
import { Renderer } from './output/renderer';
import { Packs } from './pack/packs';
import { Controls } from './parameters/controls';
import { Rows } from './simd/floats';
import { SOURCES } from './sources/parameters';
import { PlacedSources } from './sources/placed';
import { Haptic } from './speakers/haptic';
import { HAPTIC } from './speakers/parameters';

/** The way of the sound, one hop at a time: from a full hop of `bus` to a hop of `out`, which is one hop later. */
export class SignalPath {
  readonly timing: Timing;
  readonly bus: Bus;
  readonly input: InputStage;
  readonly bed: Bed;
  readonly placed: PlacedSources;
  readonly renderer: Renderer;
  /** Only on headphones. */
  readonly listener: Listener | null;
  readonly master: Master;
  readonly out: Rows;

  constructor(
    controls: Controls,
    packs: Packs,
    readonly orientation: Orientation,
    inputChannels: i32,
    outputChannels: i32,
  ) {
    const timing = orientation.timing;
    const bus = new Bus(inputChannels, timing);
    const sourceCount = controls.of(SOURCES).index;
    const input = new InputStage(controls, bus, sourceCount + controls.of(HAPTIC).index, timing);
    const bed = new Bed(max(input.roomForOrder, 1), timing);
    const placed = new PlacedSources(sourceCount, bed, orientation);
    const haptic = new Haptic(controls, bus, input, timing);
    const renderer = chooseRenderer(controls, packs, bed, placed, haptic, orientation, input.busOrder);
    this.timing = timing;
    this.bus = bus;
    this.input = input;
    this.bed = bed;
    this.placed = placed;
    this.renderer = renderer;
    this.listener = isOnHeadphones(controls) ? new Listener(controls, packs, orientation) : null;
    this.master = new Master(controls, timing);
    this.out = new Rows(max(outputChannels, renderer.channels), timing.hopFrames);
  }

  /** @param isFirst The first hop after a silence, in which settings jump into place and old scenes are forgotten. */
  process(isFirst: bool): void {
    const bed = this.bed;
    this.bus.clean();
    const order = this.input.process(bed, isFirst);
    if (isFirst) {
      bed.order.jumpTo(order);
      this.renderer.reset();
    }
    bed.order.advance(order);
    this.renderer.process(bed, this.out);
    const listener = this.listener;
    if (listener) listener.process(bed, this.out, isFirst);
    this.master.process(this.out, this.renderer.channels, this.bus.hops.previous, isFirst);
    this.bus.hops.advance();
  }

  tailFrames(): i32 {
    const listener = this.listener;
    return this.renderer.tailFrames() + (listener ? listener.tailFrames() : 0);
  }

  warnings(isSilent: bool): i32 {
    return (isSilent ? this.input.setupWarnings() : this.input.warnings) | this.renderer.warnings();
  }
}
