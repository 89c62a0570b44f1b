import { RESPONSE_SECONDS } from '../../dsp-ts/pack/hrtf-format';
import { type AlignedSet, type HrirSet } from '../hrir-set';
import type { ImportSwitches } from '../options';
import { excerpt, firstSoundTap, mean } from '../samples';
import { type Grid, isInHole, makeGrid, measuredWeights, triangulate } from '../sphere/grid';
import { isPreprocessed, preprocess } from '../workbench/preprocess';
import { align, shorten, withoutSilentEnd } from './align';
import { arrivalTaps } from './arrivals';
import { equalise } from './equalise';
import { fillHoles } from './fill';

/** More than the lead that any response keeps. */
const KEPT_BEFORE_SECONDS = 0.002;

/** Aligned responses all over the sphere, at the level at which they were measured. */
export interface PreparedHead {
  set: AlignedSet;
  grid: Grid;
  /** When, on the clock of the measured set, sound reaches the head's centre. */
  zeroSeconds: number;
}

export function prepareHead(measured: HrirSet, switches: ImportSwitches, seconds = RESPONSE_SECONDS): PreparedHead {
  const source = preprocess(cropped(measured), switches);
  const covered = (): number =>
    source.directions.filter((direction) => !isInHole(direction, measured.directions)).length;
  const grid = switches.splines ? triangulate(source.directions, covered()) : makeGrid(source.directions);
  const arrivals = isPreprocessed(switches) ? new Float64Array(source.responses.length) : arrivalTaps(source, grid);

  let set = align(source, arrivals);
  if (switches.diffuseField || switches.bassExtension) {
    const weights = new Float64Array(grid.directions.length);
    weights.set(measuredWeights(grid));
    set = equalise(set, weights, switches);
  }
  set = fillHoles(shorten(withoutSilentEnd(set), seconds), grid.directions.slice(source.directions.length));
  return { set, grid, zeroSeconds: mean(arrivals) / source.sampleRateHz + mean(source.delaysSeconds) };
}

/** Long responses are mostly the way from the loudspeaker, and noise. Cutting them first saves time. */
function cropped(set: HrirSet): HrirSet {
  const before = Math.round(KEPT_BEFORE_SECONDS * set.sampleRateHz);
  const taps = 2 * before + Math.round(RESPONSE_SECONDS * set.sampleRateHz);
  if (set.responses[0].length <= taps) return set;
  const starts = set.responses.map((response) => firstSoundTap(response) - before);
  return {
    ...set,
    responses: set.responses.map((response, row) => excerpt(response, starts[row], taps)),
    delaysSeconds: set.delaysSeconds.map((delay, row) => delay + starts[row] / set.sampleRateHz),
  };
}
