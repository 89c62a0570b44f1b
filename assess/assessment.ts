import type { DirectionScore } from './directions/directions';
import type { Score, Trial } from './score';

/** Everything that one run of `cymba assess` found. Its JSON is this. */
export interface Assessment {
  hrtf: { name: string; credit: string; notices: string[] };
  /** The import options that were given, by flag. */
  preProcessing: Record<string, string | number | boolean>;
  trial: Trial;
  scores: Score[];
  byDirection: DirectionScore[];
}

export const CAVEAT = 'These figures measure cues. They are no listening test.';

export function describeTrial({ seed, seconds, headDegreesPerSecond }: Trial): string {
  const head = headDegreesPerSecond ? `head turning at ${headDegreesPerSecond}°/s` : 'head still';
  return `seed ${seed}, ${seconds} s a scene, ${head}`;
}

export function describePreProcessing({ preProcessing }: Assessment): string {
  const options = Object.entries(preProcessing).map(([name, value]) => (value === true ? name : `${name} ${value}`));
  return options.join(', ') || 'none';
}
