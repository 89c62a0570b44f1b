// Compiling and linking C and C++, through the cache. Paths are from the project's root.

import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { ROOT } from '../engine/compile';
import { cached, publish } from './cache';
import { run } from './run';
import { sdkFolder } from './sdk';
import { THIS_SYSTEM } from './target';

/** A compiler's command line, without its files. */
export type Command = string[];

/** Where `#include "..."` looks, after the file's own folder. */
const INCLUDE_FOLDERS = ['plugin-shell', 'build/plugin'];

const versions = new Map<string, Promise<string>>();

export function versionFlag(tool: string): string {
  return /zig(\.exe)?$/.test(tool) ? 'version' : '--version';
}

function versionOf(tool: string): Promise<string> {
  if (!versions.has(tool)) versions.set(tool, run(tool, [versionFlag(tool)]));
  return versions.get(tool)!;
}

/** For all of the project's own C++. */
export function cxxFlags(): string[] {
  // Other systems' compilers are newer than any that was tried, and a new warning must not cost a user the plugin.
  const strictness = THIS_SYSTEM === 'linux' ? ['-Werror'] : [];
  return ['-std=c++17', '-Wall', '-Wextra', '-Wshadow', ...strictness, '-isystem', sdkFolder()];
}

/** The file's text, and that of each of the project's files which it includes. */
function withIncludes(path: string, texts = new Map<string, string>()): Map<string, string> {
  if (texts.has(path)) return texts;
  const text = readFileSync(path, 'utf8');
  texts.set(path, text);
  for (const [, name] of text.matchAll(/^#include "(.+)"/gm)) {
    const found = [dirname(path), ...INCLUDE_FOLDERS].map((folder) => resolve(ROOT, folder, name)).find(existsSync);
    if (found) withIncludes(found, texts);
  }
  return texts;
}

export async function compileObject([tool, ...flags]: Command, source: string): Promise<string> {
  const inputs = [await versionOf(tool), ...flags, ...withIncludes(resolve(ROOT, source)).values()];
  const includes = INCLUDE_FOLDERS.map((folder) => `-I${folder}`);
  return cached('o', inputs, (object) => run(tool, [...flags, ...includes, '-c', source, '-o', object]));
}

/** Links objects from `compileObject`. */
export async function linkedBytes([tool, ...flags]: Command, objects: Promise<string>[]): Promise<Buffer> {
  const paths = await Promise.all(objects);
  const scripts = flags.flatMap((flag) => flag.match(/plugin-shell\/[^,]+/g) ?? []);
  const inputs = [
    await versionOf(tool),
    ...flags,
    ...paths.map((path) => path.slice(dirname(path).length)),
    ...scripts.map((path) => readFileSync(join(ROOT, path))),
  ];
  const libraries = flags.filter((flag) => flag.startsWith('-l'));
  const words = [...flags.filter((flag) => !libraries.includes(flag)), ...paths, ...libraries];
  return readFileSync(await cached('bin', inputs, (path) => run(tool, [...words, '-o', path])));
}

/** The same into a file. Gives the whole path of `target`. */
export async function link(linker: Command, objects: Promise<string>[], target: string): Promise<string> {
  return publish(resolve(ROOT, target), await linkedBytes(linker, objects), 0o755);
}
