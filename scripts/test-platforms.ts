// npm run test:platforms [-- wine qemu]: the Windows and arm64 plugins, built and played on x86-64 Debian.

import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { THIS_ARCHITECTURE, THIS_SYSTEM } from './plugin/target';
import { installDebianPackages } from './setup/apt';
import { PLUGIN_PACKAGES, QEMU_PACKAGES, WINE_PACKAGES } from './setup/debian-packages';
import { runFile } from './test/run-file';
import { Tally } from './test/tally';

/** The first file's time includes the build. */
const LIMIT_SECONDS = 1200;
const SAME_BITS = 'test/platforms/same-bits.ts';
const SHELL_TESTS = ['sound', 'state', 'parameters', 'restart', 'tracking'];

/** A Windows of its own, with no display, which ends with this process. */
function bootWine(): void {
  const prefix = mkdtempSync(join(tmpdir(), 'cymba-wine-'));
  // Without the overrides, Wine would offer downloads and add to the user's menus.
  Object.assign(process.env, {
    WINEPREFIX: prefix,
    WINEDEBUG: '-all',
    WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=',
    DISPLAY: '',
  });
  const stop = (): void => ['--kill', '--wait'].forEach((flag) => spawnSync('wineserver', [flag]));
  process.on('exit', () => (stop(), rmSync(prefix, { recursive: true })));
  const run = (tool: string, ...words: string[]): unknown => execFileSync(tool, words, { stdio: 'ignore' });
  run('wine', 'reg', 'add', 'HKCU\\Software\\Wine\\Drivers', '/v', 'Graphics', '/d', 'null');
  stop();
  // Otherwise each test would start Wine's services afresh, and they would hold its pipes open.
  run('wineserver', '--persistent');
  run('wine', 'wineboot');
}

const MACHINES: Record<string, { packages: string[]; files: string[]; boot?: () => void }> = {
  wine: {
    packages: WINE_PACKAGES,
    files: [SAME_BITS, 'test/platforms/windows.ts', ...SHELL_TESTS.map((name) => `test/plugin-shell/${name}.test.ts`)],
    boot: bootWine,
  },
  qemu: { packages: QEMU_PACKAGES, files: [SAME_BITS, 'test/plugin-shell/state.test.ts'] },
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(MACHINES);
const tally = new Tally();

async function testOn(name: string): Promise<void> {
  if (!Object.hasOwn(MACHINES, name)) return tally.fail(`${name} is neither ${Object.keys(MACHINES).join(' nor ')}`);
  const { packages, files, boot } = MACHINES[name];
  const remedy = installDebianPackages([...PLUGIN_PACKAGES, ...packages]);
  if (remedy) return tally.fail(`${name} needs packages that could not be installed. Run:\n  ${remedy}`);
  console.log(`Building for ${name}.`);
  boot?.();
  process.env.CYMBA_TEST_ON = name;
  for (const file of files) tally.record(`${name}: ${file}`, await runFile(file, LIMIT_SECONDS));
}

if (THIS_SYSTEM === 'linux' && THIS_ARCHITECTURE === 'x86_64') for (const name of names) await testOn(name);
else tally.fail('these tests need x86-64 Linux');
tally.conclude();
