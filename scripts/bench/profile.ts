import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { ROOT } from '../engine/compile';
import type { Rig } from './rig';
import { ROUND_SECONDS } from './rounds';
import type { Row } from './rows';

const CPU_SECONDS = 3;
const DATA = join(ROOT, 'build/perf.data');

/** Records a row with Linux's `perf`, and gives the functions that take the most time. */
export async function profile(rig: Rig, row: Row): Promise<string> {
  const load = await rig.load(row, ROUND_SECONDS);
  const flags = ['record', '--quiet', '--no-buildid-cache', '-F', '4000', '-o', DATA, '-p', `${rig.host.processId}`];
  const perf = spawn('perf', flags, { stdio: 'inherit' });
  await once(perf, 'spawn').catch(() => Promise.reject(new Error('Profiling needs perf: install linux-perf.')));
  const ended = once(perf, 'close');
  await rig.load(row, CPU_SECONDS / load);
  perf.kill('SIGINT');
  await ended;
  const report = ['report', '--stdio', '--quiet', '-i', DATA, '--sort', 'symbol', '--percent-limit', '0.5'];
  // The rest is the benchmark's own: filling buffers, reading the clock and writing down the times.
  const only = ['--dsos', 'Cymba.so,libc.so.6', '--percentage', 'relative'];
  const lines = execFileSync('perf', [...report, ...only], { encoding: 'utf8' }).match(/^ *[\d.]+% +\S+ \S+/gm) ?? [];
  return [...lines.map((line) => line.replace(/\[\.\] (w2c_engine_)?/, '')), `More: perf report -i ${DATA}`].join('\n');
}
