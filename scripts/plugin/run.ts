import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { promisify } from 'node:util';
import { ROOT } from '../engine/compile';

let freeCores = availableParallelism();
const waiting: (() => void)[] = [];

/** Runs a tool in the project's root, once a core is free, and gives what it printed. */
export async function run(tool: string, flags: string[]): Promise<string> {
  if (freeCores > 0) freeCores--;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    return (await promisify(execFile)(tool, flags, { cwd: ROOT, maxBuffer: 2 ** 29 })).stdout;
  } catch (failure) {
    const { code, stderr } = failure as { code?: string; stderr?: string };
    const message = code === 'ENOENT' ? `${tool} is not installed.` : `${tool} failed:\n${stderr}`;
    throw new Error(message, { cause: failure });
  } finally {
    const next = waiting.shift();
    if (next) next();
    else freeCores++;
  }
}
