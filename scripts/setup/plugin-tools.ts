import { spawnSync } from 'node:child_process';
import { fetchSdk } from '../plugin/sdk';
import { type System, targetsFor, THIS_SYSTEM } from '../plugin/target';
import { versionFlag } from '../plugin/toolchain';
import { installDebianPackages } from './apt';

/** These installers ask questions or change PATH, so the user must run them. */
const TO_GET_A_COMPILER: Record<System, string> = {
  linux: "install g++ with your system's package manager",
  macos: 'xcode-select --install',
  windows: 'winget install BrechtSanders.WinLibs.POSIX.UCRT, then open a new terminal',
};

export function canBuildFor(system: System): boolean {
  const [compiler] = targetsFor(system)[0].cxx;
  return spawnSync(compiler, [versionFlag(compiler)]).status === 0;
}

/** Gets what this system's plugin needs, with these packages on Debian. Where it cannot, gives what the user can do. */
export function installPluginTools(debianPackages: string[]): string | undefined {
  return (
    installDebianPackages(debianPackages) ?? (canBuildFor(THIS_SYSTEM) ? fetchSdk() : TO_GET_A_COMPILER[THIS_SYSTEM])
  );
}
