// Files and folders that are not finished yet, and go if the command is interrupted.

import { rmSync } from 'node:fs';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const partials = new Set<string>();

export function removePartial(path: string): void {
  rmSync(path, { recursive: true, force: true });
  partials.delete(path);
}

function removePartials(): void {
  partials.forEach(removePartial);
}

function stop(signal: NodeJS.Signals): void {
  removePartials();
  // Dying of the same signal tells a calling script that it was interrupted too.
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
}

/** From here on a signal waits for the synchronous code that is running. */
export function removeOnExit(partial: string): void {
  if (!process.listeners('exit').includes(removePartials)) {
    process.on('exit', removePartials);
    for (const signal of SIGNALS) process.on(signal, stop);
  }
  partials.add(partial);
}
