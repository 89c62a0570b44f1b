import { spawnSync } from 'node:child_process';
import { sayNotice } from './messages';

/** The linker signs only the library, and some hosts on Apple silicon check the whole bundle. It needs no certificate. */
export function signOnMac(bundle: string): void {
  if (process.platform !== 'darwin') return;
  const { status, stderr, error } = spawnSync('codesign', ['--force', '--sign', '-', bundle], { encoding: 'utf8' });
  if (status !== 0)
    sayNotice(`The bundle is not signed, so a host may refuse it (${error?.message ?? stderr.trim()}).`);
}
