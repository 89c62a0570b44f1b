import { Crossfade } from '../hop/crossfade';
import { Timing } from '../hop/timing';
import { Bus } from '../input/bus';
import { InputStage } from '../input/input-stage';
import { Controls } from '../parameters/controls';
import { addRamped } from '../simd/arrays';
import { Floats } from '../simd/floats';
import { SOURCES } from '../sources/parameters';
import { channelsOf } from '../sphere/orders';
import { HAPTIC } from './parameters';

/** A discrete channel for a shaker: it is only made as late as the rest. */
export class Haptic {
  readonly isOn: bool;
  private readonly sourceCount: i32;
  private readonly reading: Crossfade;

  constructor(
    controls: Controls,
    private readonly bus: Bus,
    private readonly input: InputStage,
    timing: Timing,
  ) {
    this.isOn = controls.of(HAPTIC).isOn;
    this.sourceCount = controls.of(SOURCES).index;
    this.reading = new Crossfade(timing);
  }

  /** On the bus. It follows the bed and the sources, so it moves with the order. */
  private get channel(): i32 {
    const order = this.input.busOrder;
    return (order > 0 ? channelsOf(order) : 0) + this.sourceCount;
  }

  reset(): void {
    this.reading.jumpTo(this.channel);
  }

  addTo(out: Floats): void {
    const reading = this.reading;
    if (!this.isOn) return;
    reading.advance(this.channel);
    if (reading.isFading) this.add(out, reading.from, 1 - reading.start, 1 - reading.end);
    this.add(out, reading.to, reading.start, reading.end);
  }

  private add(out: Floats, channel: i32, from: f32, to: f32): void {
    const input = this.bus.hops.previous;
    if (channel < input.count) addRamped(out, input.row(channel), from, to, input.length);
  }
}
