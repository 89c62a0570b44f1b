import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A Windows of its own, with no display, which ends with this process. */
export function bootWine(): void {
  const prefix = mkdtempSync(join(tmpdir(), 'cymba-wine-'));
  // Without the overrides, Wine would offer downloads, add to the user's menus, and wait in a dialog after a crash.
  Object.assign(process.env, {
    WINEPREFIX: prefix,
    WINEDEBUG: '-all',
    WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe,winedbg.exe=',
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
