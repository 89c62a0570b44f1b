// Build products, filed under a hash of all that went into them: an unchanged one is never made twice.

import { createHash, randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../engine/compile';

const CACHE = join(ROOT, 'node_modules/.cache/cymba');
const KEEP_UNUSED_MS = 3 * 24 * 3600 * 1000;

const making = new Map<string, Promise<string>>();

async function fill(path: string, make: (path: string) => Promise<unknown>): Promise<string> {
  if (fs.existsSync(path)) {
    fs.utimesSync(path, new Date(), new Date());
    return path;
  }
  const partial = join(CACHE, `partial-${randomUUID()}-${path.slice(-16)}`);
  fs.mkdirSync(CACHE, { recursive: true });
  await make(partial);
  // Another process may have been quicker, and Windows replaces no file that is in use.
  if (fs.existsSync(path)) fs.rmSync(partial);
  else fs.renameSync(partial, path);
  return path;
}

/** The path of the file that `make` writes, or wrote before from the same `inputs`. */
export function cached(
  extension: string,
  inputs: (string | Uint8Array)[],
  make: (path: string) => Promise<unknown>,
): Promise<string> {
  const hash = inputs.reduce((sum, input) => sum.update(`${input.length}:`).update(input), createHash('sha256'));
  const path = join(CACHE, `${hash.digest('hex').slice(0, 32)}.${extension}`);
  if (!making.has(path)) making.set(path, fill(path, make));
  return making.get(path)!;
}

export function pruneCache(): void {
  for (const path of fs.readdirSync(CACHE).map((name) => join(CACHE, name))) {
    const usedMs = fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - usedMs > KEEP_UNUSED_MS) fs.rmSync(path, { force: true });
  }
}

/** Writes a file only if it differs, and as a new file: a host may have the old one loaded. */
export function publish(path: string, content: string | Buffer, mode = 0o644): string {
  if (fs.existsSync(path) && fs.readFileSync(path).equals(Buffer.from(content))) return path;
  const partial = `${path}.${randomUUID()}`;
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(partial, content, { mode });
  fs.renameSync(partial, path);
  return path;
}
