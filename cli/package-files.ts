// This file and the bundle in dist/ both stand one folder below the package's root, so one path serves both.

import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** A file that ships with Cymba, by its path from the root. */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}

export function packageVersion(): string {
  return JSON.parse(readFileSync(packageFile('package.json'), 'utf8')).version;
}

export function builtInHrtf(): Uint8Array {
  return readFileSync(packageFile('hrtf/built-in/kemar.pack'));
}

export function engineModule(): WebAssembly.Module {
  const path = packageFile('build/engine.wasm');
  if (!existsSync(path)) throw new Error('The engine is not built: run "npm run build" in Cymba\'s folder.');
  return new WebAssembly.Module(readFileSync(path));
}
