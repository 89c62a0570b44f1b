import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const ASC = join(ROOT, 'node_modules/assemblyscript/bin/asc.js');
const FLAGS = [
  ...'-O3 --runtime stub --enable simd --use abort= --uncheckedBehavior always --noAssert'.split(' '),
  ...['--transform', './scripts/engine/vector-transform.js'],
];

function fingerprint(entry: string, flags: string[]): string {
  const hash = createHash('sha256').update(flags.join(' ')).update(readFileSync(entry));
  for (const folder of ['dsp-ts', 'scripts/engine']) {
    const names = readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' });
    for (const name of names.filter((each) => /\.[jt]s$/.test(each)).sort()) {
      hash.update(name).update(readFileSync(join(ROOT, folder, name)));
    }
  }
  return hash.digest('hex');
}

/**
 * Compiles AssemblyScript to `target`, unless nothing has changed since it last did. Both paths are from the root.
 * A module with eight lanes is only for wasm2c: a WebAssembly runtime would run half of each vector.
 */
export async function compile(entry: string, target: string, lanes: 4 | 8 = 4): Promise<string> {
  const [entryPath, targetPath] = [join(ROOT, entry), join(ROOT, target)];
  // Function names (--debug) cost little, and make a profile or a trap readable.
  const flags = [...FLAGS, '--use', `BUILD_LANES=${lanes}`, '--debug'];
  const [stamp, stampPath] = [fingerprint(entryPath, flags), `${targetPath}.stamp`];
  if (existsSync(targetPath) && existsSync(stampPath) && readFileSync(stampPath, 'utf8') === stamp) return targetPath;

  const partial = `${targetPath}.${process.pid}.wasm`;
  mkdirSync(dirname(targetPath), { recursive: true });
  await promisify(execFile)(process.execPath, [ASC, entry, '-o', partial, ...flags], { cwd: ROOT }).catch((failure) => {
    throw new Error(`${entry} does not compile:\n${failure.stderr}`);
  });
  renameSync(partial, targetPath);
  writeFileSync(stampPath, stamp);
  return targetPath;
}

export function compileEngine(lanes: 4 | 8 = 4): Promise<string> {
  return compile('dsp-ts/index.ts', lanes === 4 ? 'build/engine.wasm' : 'build/engine-wide.wasm', lanes);
}
