import { type JobOptions, runJob } from '../../worker-job';
import type { JOBS } from './jobs';

type Jobs = typeof JOBS;

export function runPlayerJob<Name extends keyof Jobs>(
  name: Name,
  given: Parameters<Jobs[Name]>[0],
  options?: JobOptions,
): Promise<Awaited<ReturnType<Jobs[Name]>>> {
  return runJob('player-worker.js', name, given, options);
}
