import * as chunk from '../../dsp-ts/pack/hrtf-format';
import { readPack } from '../../hrtf';
import type { Vector } from '../../hrtf/sphere/vector';
import { scale } from '../maths/signal';
import { nearestIndex } from '../maths/sphere';

/** Left, then right. */
export type Ears<T = Float32Array> = readonly [T, T];

/** An HRIR set as the reference renderer needs it. */
export interface Head {
  name: string;
  rateHz: number;
  directions: Vector[];
  /** False for a direction that only fills a hole. */
  isMeasured: boolean[];
  /** Indices of directions, anticlockwise from outside. They close the sphere. */
  triangles: (readonly [number, number, number])[];
  /** Without their delays, so that neighbours can be mixed. */
  responses: Ears[];
  /** When each response's first tap sounds, against a wave's arrival at the middle of the head. */
  startSeconds: Ears<number>[];
}

/** For each target, the index of the nearest measurement. Targets in a hole are left out. */
export function measuredAmong(head: Head, targets: Vector[]): number[] {
  return targets.map((target) => nearestIndex(head.directions, target)).filter((index) => head.isMeasured[index]);
}

/** The head that the engine plays when it is given this HRTF pack. */
export function headOfPack(pack: Uint8Array): Head {
  const { meta, chunks } = readPack(pack);
  const bufferOf = (tag: string): ArrayBuffer => {
    if (!chunks.has(tag)) throw new Error(`${meta.name} is no HRTF pack: it has no ${tag} chunk.`);
    return chunks.get(tag)!.buffer;
  };
  const floats = (tag: string): Float32Array => new Float32Array(bufferOf(tag));
  const triples = (values: Float32Array | Uint32Array): Vector[] =>
    Array.from({ length: values.length / 3 }, (_, row) => [values[3 * row], values[3 * row + 1], values[3 * row + 2]]);

  const [rateHz] = floats(chunk.SHAPE_CHUNK);
  const [, , , taps, onsetTap] = new Uint32Array(bufferOf(chunk.SHAPE_CHUNK));
  const steps = new Int16Array(bufferOf(chunk.TAPS_CHUNK));
  const [scales, delays] = [chunk.SCALES_CHUNK, chunk.DELAYS_CHUNK].map(floats);
  const directions = triples(floats(chunk.DIRECTIONS_CHUNK));
  const byEar = <T>(ofRow: (row: number) => T): Ears<T>[] =>
    directions.map((_, at) => [ofRow(2 * at), ofRow(2 * at + 1)]);
  return {
    name: meta.name,
    rateHz,
    directions,
    isMeasured: Array.from(floats(chunk.WEIGHTS_CHUNK), (weight) => weight > 0),
    triangles: triples(new Uint32Array(bufferOf(chunk.TRIANGLES_CHUNK))),
    responses: byEar((row) => scale(new Float32Array(steps.subarray(row * taps, (row + 1) * taps)), scales[row])),
    startSeconds: byEar((row) => delays[row] - onsetTap / rateHz),
  };
}
