import type { Command } from 'commander';
import { randomUUID } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, renameSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { explaining } from './files/faults';
import { removeOnExit, removePartial } from './files/partials';
import { signOnMac } from './macos-signature';
import { print } from './messages';
import { packageFile } from './package-files';

const BUNDLE = 'Cymba.vst3';

/** Where the VST3 specification has hosts look for one user's plugins. */
function userPluginFolder(): string {
  if (process.platform === 'darwin') return join(homedir(), 'Library/Audio/Plug-Ins/VST3');
  if (process.platform !== 'win32') return join(homedir(), '.vst3');
  return join(process.env.LOCALAPPDATA ?? join(homedir(), 'AppData/Local'), 'Programs/Common/VST3');
}

/** Windows locks a loaded library, and would call that a matter of permissions once the swap had begun. */
function isLocked(bundle: string): Promise<boolean> {
  return open(join(bundle, 'Contents/x86_64-win', BUNDLE), 'r+').then(
    (file) => file.close().then(() => false),
    (failure) => failure.code === 'EBUSY',
  );
}

/**
 * Swaps the whole bundle, because writing over a library that a running DAW has loaded would crash the DAW.
 * It is synchronous, so that Ctrl-C cannot come between the two renames.
 */
function replaceBundle(built: string, folder: string): void {
  const staging = join(folder, `.cymba-${randomUUID()}`);
  const [target, fresh, old] = [join(folder, BUNDLE), join(staging, 'new'), join(staging, 'old')];
  mkdirSync(folder, { recursive: true });
  removeOnExit(staging);
  try {
    cpSync(built, fresh, { recursive: true });
    if (existsSync(target)) renameSync(target, old);
    renameSync(fresh, target);
  } finally {
    if (existsSync(old) && !existsSync(target)) renameSync(old, target);
    removePartial(staging);
  }
}

async function install({ folder }: { folder: string }): Promise<void> {
  const built = packageFile(`build/${BUNDLE}`);
  if (!existsSync(built))
    throw new Error('The plugin is not built: run "npm start" in a clone of Cymba\'s repository.');
  const installed = join(folder, BUNDLE);
  if (await isLocked(installed)) throw new Error(`Cannot replace ${installed} while it is in use: close your DAW.`);
  await explaining('install into', folder, async () => replaceBundle(built, folder));
  signOnMac(installed);
  print(`The plugin is in ${installed}. Have your DAW scan for new plugins.`);
}

export function register(program: Command): void {
  program
    .command('install')
    .description('Put the plugin in your VST3 folder.')
    .option('--folder <folder>', 'Where to put it.', userPluginFolder())
    .action(install);
}
