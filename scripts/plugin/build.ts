import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileEngine, ROOT } from '../engine/compile';
import { pruneCache } from './cache';
import { cachedTranslation, embedded, engineHeader, engineSource, parameterSource } from './generate';
import { linuxTarget, SYSTEM_OF_FILE, type Target } from './target';
import { compileObject, cxxFlags, link } from './toolchain';

/** Without contraction, every build rounds as WebAssembly does. */
export const ENGINE_FLAGS = [
  ...['-std=gnu11', '-O2', '-ffp-contract=off', '-fno-math-errno', '-fvisibility=hidden'],
  '-Werror=implicit-function-declaration',
];

export function cpuFlags({ architecture }: Target, lanes: 4 | 8): string[] {
  if (architecture !== 'x86_64') return [];
  return lanes === 8 ? ['-msse4.2', '-mavx2'] : ['-msse4.2'];
}

function shellSources({ systems }: Target): string[] {
  return readdirSync(join(ROOT, 'plugin-shell'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.cpp') && systems.includes(SYSTEM_OF_FILE.exec(name)?.[1] ?? systems[0]))
    .map((name) => join('plugin-shell', name))
    .sort();
}

/** Compiles all that goes into the plugin for one target. */
export async function pluginObjects(target: Target): Promise<Promise<string>[]> {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const cxx = [...target.cxx, ...cxxFlags(), '-O2', '-fvisibility=hidden', `-DCYMBA_VERSION="${version}"`];
  const widths: (4 | 8)[] = target.architecture === 'x86_64' ? [4, 8] : [4];
  const engines = await Promise.all(widths.map((lanes) => compileEngine(lanes).then(cachedTranslation)));
  engineHeader(engines[0]);
  const pack = embedded('BUILT_IN_PACK', readFileSync(join(ROOT, 'hrtf/built-in/kemar.pack')));
  return [
    ...widths.map((lanes, index) =>
      compileObject([...target.cc, ...ENGINE_FLAGS, ...cpuFlags(target, lanes)], engineSource(engines[index], lanes)),
    ),
    compileObject(target.cc, pack),
    ...[parameterSource(), ...shellSources(target)].map((source) => compileObject(cxx, source)),
  ];
}

/** Builds whatever has changed, and gives the whole path of the bundle. */
export async function buildPlugin(target: Target = linuxTarget(), bundle = 'build/Cymba.vst3'): Promise<string> {
  await link(target.linker, await pluginObjects(target), join(bundle, target.library));
  pruneCache();
  return join(ROOT, bundle);
}
