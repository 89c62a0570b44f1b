import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { cp, mkdir, mkdtemp, open, rename, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { explaining } from './files/faults';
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

/** Swaps the whole bundle, because writing over a library that a running DAW has loaded would crash the DAW. */
async function replaceBundle(built: string, folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  const staging = await mkdtemp(join(folder, '.cymba-'));
  const [target, fresh, old] = [join(folder, BUNDLE), join(staging, 'new'), join(staging, 'old')];
  try {
    await cp(built, fresh, { recursive: true });
    if (existsSync(target)) await rename(target, old);
    await rename(fresh, target);
  } finally {
    if (existsSync(old) && !existsSync(target)) await rename(old, target);
    await rm(staging, { recursive: true, force: true });
  }
}

async function install({ folder }: { folder: string }): Promise<void> {
  const built = packageFile(`build/${BUNDLE}`);
  if (!existsSync(built))
    throw new Error('The plugin is not built: run "npm start" in a clone of Cymba\'s repository.');
  const installed = join(folder, BUNDLE);
  if (await isLocked(installed)) throw new Error(`Cannot replace ${installed} while it is in use: close your DAW.`);
  await explaining('install into', folder, () => replaceBundle(built, folder));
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
