import { Orientation } from '../../field/orientation';
import { Rotator } from '../../field/rotator';
import { Bed } from '../../input/bed';
import { Rows } from '../../simd/floats';
import { channelsOf } from '../../sphere/orders';
import { Head } from '../head';
import { EarConvolver, EarFilters } from './convolver';
import { ResponseMaker } from './responses';

/** The linear decode, as a true convolution. It always plays: the parametric decoders add a correction to it. */
export class LinearPath {
  readonly convolver: EarConvolver;
  private readonly rotator: Rotator;
  private readonly rotated: Rows;
  private readonly byOrder: EarFilters[] = [];

  constructor(head: Head, orientation: Orientation) {
    const timing = head.timing;
    const convolver = new EarConvolver(timing.filterFrames, timing);
    this.convolver = convolver;
    // The filters' lead makes up the last tick of the hop that the output is late.
    this.rotator = new Rotator(orientation, head.highestOrder, timing.ticksPerHop - 1);
    this.rotated = new Rows(channelsOf(head.highestOrder), timing.hopFrames);

    const responses = new ResponseMaker(timing);
    for (let order = 1; order <= head.highestOrder; order++) {
      const filters = new EarFilters(channelsOf(order), timing.filterFrames, timing);
      for (let channel = 0; channel < filters.channels; channel++) {
        responses.make(head.linear(order), 2 * channel);
        // A correction must subtract exactly what plays here.
        responses.putSpectra(head.linear(order), 2 * channel);
        convolver.prepare(filters, channel, responses.ears.row(0), responses.ears.row(1));
      }
      this.byOrder.push(filters);
    }
  }

  /** Writes one hop to the first two rows. */
  process(bed: Bed, out: Rows): void {
    const order = bed.order;
    if (bed.widestOrder > 0) this.rotator.process(bed.hops, bed.widestOrder, this.rotated);
    if (order.isFading) this.play(order.from, 1 - order.start, 1 - order.end);
    this.play(order.to, order.start, order.end);
    this.convolver.finish(out);
  }

  private play(order: i32, from: f32, to: f32): void {
    if (order > 0) this.convolver.add(this.rotated, channelsOf(order), this.byOrder[order - 1], from, to);
  }
}
