import { Timing } from '../../hop/timing';
import { DISTANCES_CHUNK, MOST_NEAR_HEADS, nearHeadChunk } from '../../pack/hrtf-format';
import { PACK_HEADER_BYTES } from '../../pack/format';
import { Pack } from '../../pack/packs';
import { refuse } from '../../refusal';
import { countFrom } from '../../simd/arrays';
import { Floats } from '../../simd/floats';
import { cosTurns, sinTurns } from '../../simd/trigonometry';
import { LANES, splat, vsqrt } from '../../simd/vec';
import { Spectra } from '../../spectrum/spectra';
import { HrirSet } from '../hrtf/hrir-set';
import { HrtfTable } from '../hrtf/table';

/** A head's HRTFs by direction and distance. Most sets have one distance, and then this is just its table. */
export class NearHeads {
  /** The nearest first, and last the pack's own. */
  private readonly tables: HrtfTable[] = [];
  private readonly metres: Floats = Floats.allocate(MOST_NEAR_HEADS + 1);
  private readonly inner: Spectra;

  constructor(pack: Pack, far: HrtfTable, timing: Timing, delayScale: f32) {
    this.inner = new Spectra(2, far.bins);
    const count = min(pack.chunkBytes(DISTANCES_CHUNK) / 4, MOST_NEAR_HEADS + 1);
    if (count > 0) this.metres.copy(pack.chunk(DISTANCES_CHUNK, 4 * count), count);
    for (let i = 0; i < count - 1; i++) {
      if (!(this.metres[i] > 0.001 && this.metres[i + 1] > 1.001 * this.metres[i] && this.metres[i + 1] < 1e6)) {
        refuse('The HRTF pack is damaged: its distances make no sense.');
      }
      const tag = nearHeadChunk(i);
      const nested = new Pack(pack.chunk(tag, PACK_HEADER_BYTES).address, pack.chunkBytes(tag));
      this.tables.push(new HrtfTable(new HrirSet(nested), timing, delayScale));
    }
    this.tables.push(far);
  }

  /** As `HrtfTable.putPair`. Every distance is equally loud. */
  putPair(x: f32, y: f32, z: f32, metres: f32, out: Spectra, row: i32, bins: i32): void {
    const measured = this.metres;
    let index = 0;
    while (index < this.tables.length - 1 && measured[index] < metres) index++;
    const outer = this.tables[index];
    outer.putPair(x, y, z, out, row, bins);
    if (index == 0 || !(metres < measured[index])) return;

    // What sets a near head apart grows as one over the distance.
    const inner = this.tables[index - 1];
    const share =
      ((measured[index] - metres) * measured[index - 1]) / ((measured[index] - measured[index - 1]) * metres);
    inner.putPair(x, y, z, this.inner, 0, bins);
    for (let ear = 0; ear < 2; ear++) {
      blend(out, row + ear, this.inner, ear, share, inner.locatedDelay(ear) - outer.locatedDelay(ear), bins);
    }
  }
}

/** Mixes in `share` of a row that is `turnsPerBin` later. Both move to a delay between theirs, and levels add. */
function blend(out: Spectra, row: i32, other: Spectra, otherRow: i32, share: f32, turnsPerBin: f32, bins: i32): void {
  const re = out.re(row);
  const im = out.im(row);
  const ownShare: f32 = 1 - share;
  for (let k = 0; k < bins; k += LANES) {
    const apart = splat(turnsPerBin) * countFrom(k);
    const backCos = cosTurns(apart) * splat(share);
    const backSin = sinTurns(apart) * splat(share);
    const aRe = re.vec(k) * splat(ownShare);
    const aIm = im.vec(k) * splat(ownShare);
    const bRe = other.re(otherRow).vec(k) * backCos - other.im(otherRow).vec(k) * backSin;
    const bIm = other.im(otherRow).vec(k) * backCos + other.re(otherRow).vec(k) * backSin;
    const sumRe = aRe + bRe;
    const sumIm = aIm + bIm;
    const magnitude = vsqrt(aRe * aRe + aIm * aIm) + vsqrt(bRe * bRe + bIm * bIm);
    const gain = magnitude / vsqrt(sumRe * sumRe + sumIm * sumIm + splat(1e-14));
    const cos = cosTurns(apart * splat(share)) * gain;
    const sin = sinTurns(apart * splat(share)) * gain;
    re.put(k, sumRe * cos + sumIm * sin);
    im.put(k, sumIm * cos - sumRe * sin);
  }
}
