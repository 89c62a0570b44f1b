import { Orientation } from '../field/orientation';
import { Rotator } from '../field/rotator';
import { Bed } from '../input/bed';
import { Rows } from '../simd/floats';
import { channelsOf } from '../sphere/orders';
import { Renderer } from './renderer';

/** The rotated field as AmbiX, cut or padded to the output's order. */
export class AmbisonicRenderer extends Renderer {
  private readonly rotator: Rotator;
  private readonly order: i32;

  constructor(outputOrder: i32, bed: Bed, orientation: Orientation) {
    super(channelsOf(outputOrder));
    this.order = min(outputOrder, bed.highestOrder);
    this.rotator = new Rotator(orientation, min(outputOrder, bed.highestOrder), orientation.timing.ticksPerHop);
  }

  process(bed: Bed, out: Rows): void {
    // Every channel passes, whatever order `auto` has found: a faint one is still part of the mix.
    const rotated = channelsOf(this.order);
    this.rotator.process(bed.hops, this.order, out);
    out.row(rotated).clear((this.channels - rotated) * out.stride);
  }
}
