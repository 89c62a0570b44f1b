import { HRTF_PACK } from '../dsp-ts/pack/format';
import { FileError, namingFile } from './file-error';
import { type PackMeta, isPack, readPack, writePack } from './pack/container';
import { headChunks } from './pack/hrtf-pack';
import { align, shorten } from './prepare/align';
import { arrivalTaps } from './prepare/arrivals';
import { equalise } from './prepare/equalise';
import { fillHoles } from './prepare/fill';
import { amplified, loudnessGain } from './prepare/level';
import { readSofa } from './read/sofa';
import { makeGrid, measuredWeights } from './sphere/grid';

export interface HrtfMeta extends PackMeta {
  /** Who made the data, and its licence, as far as the file says. */
  credit: string;
  /** Sentences for the user: what the set lacks, and what was done about it. */
  notices: string[];
}

export interface ImportOptions {
  diffuseField?: boolean;
  bassExtension?: boolean;
  lengthMs?: number;
  /** Called with a share from 0 to 1. */
  onProgress?: (share: number) => void;
}

/** Turns an HRTF file into a pack for the engine; a pack passes through. Rejects with a `FileError`. */
export async function importHrtf(
  bytes: Uint8Array,
  fileName: string,
  options: ImportOptions = {},
): Promise<{ pack: Uint8Array; meta: HrtfMeta }> {
  try {
    if (isPack(bytes)) {
      const { kind, meta } = readPack<HrtfMeta>(bytes, fileName);
      if (kind !== HRTF_PACK) throw new FileError(fileName, 'is a pack, but holds no HRTF');
      return { pack: bytes, meta };
    }
    const measured = await readSofa(bytes);
    options.onProgress?.(0.4);
    const grid = makeGrid(measured.directions);
    let set = align(measured, arrivalTaps(measured, grid));
    const { diffuseField = false, bassExtension = false, lengthMs = Infinity } = options;
    if (diffuseField || bassExtension) set = equalise(set, measuredWeights(grid), { diffuseField, bassExtension });
    set = fillHoles(shorten(set, lengthMs / 1000), grid.directions.slice(grid.measuredCount));
    set = amplified(set, loudnessGain(set, grid.areas));
    const meta = { name: fileName.replace(/^.*[\\/]/, ''), credit: measured.credit, notices: measured.notices };
    options.onProgress?.(1);
    return { pack: writePack(HRTF_PACK, meta, headChunks(set, grid)), meta };
  } catch (error) {
    throw namingFile(fileName, error);
  }
}
