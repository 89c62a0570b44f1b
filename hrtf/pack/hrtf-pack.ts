import {
  DELAYS_CHUNK,
  DIRECTIONS_CHUNK,
  SCALES_CHUNK,
  SHAPE_CHUNK,
  TAPS_CHUNK,
  TRIANGLES_CHUNK,
  WEIGHTS_CHUNK,
} from '../../dsp-ts/pack/hrtf-format';
import type { AlignedSet } from '../hrir-set';
import { peakOf } from '../samples';
import { type Grid, measuredWeights } from '../sphere/grid';

const FULL_SCALE = 32767;

/** @param set One pair of responses for each of the grid's directions. */
export function headChunks(set: AlignedSet, grid: Grid): Record<string, ArrayBufferView> {
  const taps = set.responses[0].length;
  const shape = Uint32Array.of(0, grid.directions.length, grid.triangles.length, taps, set.onsetTap);
  new Float32Array(shape.buffer)[0] = set.sampleRateHz;
  const weights = new Float32Array(grid.directions.length);
  weights.set(measuredWeights(grid));
  const scales = Float32Array.from(set.responses, (response) => peakOf(response) / FULL_SCALE);
  const steps = new Int16Array(set.responses.length * taps);
  set.responses.forEach((response, row) => {
    for (let tap = 0; tap < taps; tap++) steps[row * taps + tap] = Math.round(response[tap] / scales[row]);
  });
  return {
    [SHAPE_CHUNK]: shape,
    [DIRECTIONS_CHUNK]: Float32Array.from(grid.directions.flat()),
    [WEIGHTS_CHUNK]: weights,
    [TRIANGLES_CHUNK]: Uint32Array.from(grid.triangles.flat()),
    [DELAYS_CHUNK]: Float32Array.from(set.delaysSeconds),
    [SCALES_CHUNK]: scales,
    [TAPS_CHUNK]: steps,
  };
}
