import { countFrom } from '../../simd/arrays';
import { Floats, Rows } from '../../simd/floats';
import { LANES, splat } from '../../simd/vec';
import { Spectra } from '../../spectrum/spectra';
import { Directions } from '../../sphere/directions';
import { cellOf } from './mesh';
import { HrtfTable, putBlend } from './table';

/** Looks up many directions at one bin each: a direction a bin for the decoders, or a whole grid at one bin. */
export class HrtfLookups {
  private readonly cells: Floats;
  /** A row for each corner. */
  private readonly offsets: Rows;
  private readonly weights: Rows;
  /** A row for each ear, in turns a bin. */
  readonly delays: Rows;
  /** A row for each corner of the left ear, then of the right. */
  private readonly entries: Rows;

  constructor(
    private readonly table: HrtfTable,
    capacity: i32,
  ) {
    this.cells = Floats.allocate(capacity);
    this.offsets = new Rows(3, capacity);
    this.weights = new Rows(3, capacity);
    this.delays = new Rows(2, capacity);
    this.entries = new Rows(6, capacity);
  }

  /** `count` is a whole number of vectors. */
  locate(directions: Directions, count: i32): void {
    const table = this.table;
    const mesh = table.mesh;
    const cells = this.cells;
    const x = directions.x;
    const y = directions.y;
    const z = directions.z;
    for (let i = 0; i < count; i += LANES) cells.put(i, cellOf(x.vec(i), y.vec(i), z.vec(i)));
    for (let i = 0; i < count; i++) {
      mesh.locateFrom(cells.integer(i), x[i], y[i], z[i]);
      for (let corner = 0; corner < 3; corner++) {
        const direction = mesh.corners.integer(corner);
        this.offsets.row(corner).putInteger(i, 2 * direction * table.bins);
        this.weights.row(corner)[i] = mesh.weights[corner] * table.scales[direction];
      }
      this.delays.row(0)[i] = table.locatedDelay(0);
      this.delays.row(1)[i] = table.locatedDelay(1);
    }
  }

  /** Writes the located direction i, at bin `firstBin` + i · `binStep`, to column i of rows `row` and `row` + 1. */
  putPairs(firstBin: i32, binStep: i32, count: i32, out: Spectra, row: i32): void {
    const bins = this.table.bins;
    const table = this.table.entries.from(firstBin);
    for (let corner = 0; corner < 3; corner++) {
      const offsets = this.offsets.row(corner);
      const left = this.entries.row(corner);
      const right = this.entries.row(3 + corner);
      for (let i = 0; i < count; i++) {
        const entry = table.from(offsets.integer(i) + i * binStep);
        left.putInteger(i, entry.integer(0));
        right.putInteger(i, entry.integer(bins));
      }
    }

    const w = this.weights.all;
    const apart = this.weights.stride;
    const stride = out.stride;
    for (let ear = 0; ear < 2; ear++) {
      const e = this.entries.row(3 * ear);
      const delays = this.delays.row(ear);
      const h = out.re(row + ear);
      for (let i = 0; i < count; i += LANES) {
        const turns = delays.vec(i) * (splat(f32(firstBin)) + splat(f32(binStep)) * countFrom(i));
        // prettier-ignore
        putBlend(h.from(i), stride, e.vec(i), e.vec(i + apart), e.vec(i + 2 * apart), w.vec(i), w.vec(i + apart), w.vec(i + 2 * apart), turns);
      }
    }
  }
}
