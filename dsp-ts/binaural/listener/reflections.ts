import { Orientation } from '../../field/orientation';
import { Rotator } from '../../field/rotator';
import { Bed } from '../../input/bed';
import { PackedFilters } from '../../pack/filters';
import { REFLECTION_CHANNELS, REFLECTIONS_CHUNK } from '../../pack/hrtf-format';
import { Pack } from '../../pack/packs';
import { refuse } from '../../refusal';
import { addScaled } from '../../simd/arrays';
import { Rows } from '../../simd/floats';
import { EarConvolver, EarFilters } from '../linear/convolver';

/** The room in which an HRTF was measured: what follows the direct sound, driven by the first order. */
export class Reflections {
  readonly frames: i32;
  /** For sound that is not in the bed: AmbiX as it is heard in the hop going out. Add to it before `process`. */
  readonly send: Rows;
  private readonly rotator: Rotator;
  private readonly rotated: Rows;
  private readonly filters: EarFilters;
  private readonly convolver: EarConvolver;
  private readonly wet: Rows;

  constructor(pack: Pack, orientation: Orientation) {
    const timing = orientation.timing;
    const packed = new PackedFilters(pack, REFLECTIONS_CHUNK, timing.sampleRateHz);
    if (packed.count != 2 * REFLECTION_CHANNELS) refuse('The HRTF pack is damaged: its room has the wrong channels.');
    const taps = packed.read(timing.hopFrames);
    const filters = new EarFilters(REFLECTION_CHANNELS, packed.frames, timing);
    const convolver = new EarConvolver(packed.frames, timing);
    for (let channel = 0; channel < REFLECTION_CHANNELS; channel++) {
      convolver.prepare(filters, channel, taps.row(2 * channel), taps.row(2 * channel + 1));
    }
    this.frames = packed.frames + timing.hopFrames;
    this.send = new Rows(REFLECTION_CHANNELS, timing.hopFrames);
    this.rotator = new Rotator(orientation, 1, timing.ticksPerHop);
    this.rotated = new Rows(REFLECTION_CHANNELS, timing.hopFrames);
    this.filters = filters;
    this.convolver = convolver;
    this.wet = new Rows(2, timing.hopFrames);
  }

  /** Adds one hop to the ears. */
  process(bed: Bed, ears: Rows): void {
    const send = this.send;
    const hop = send.length;
    this.rotator.process(bed.hops, 1, this.rotated);
    for (let channel = 0; channel < REFLECTION_CHANNELS; channel++)
      addScaled(send.row(channel), this.rotated.row(channel), 1, hop);
    this.convolver.add(send, REFLECTION_CHANNELS, this.filters, 1, 1);
    this.convolver.finish(this.wet);
    for (let ear = 0; ear < 2; ear++) addScaled(ears.row(ear), this.wet.row(ear), 1, hop);
    send.clear();
  }
}
