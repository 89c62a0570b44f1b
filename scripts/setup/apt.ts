import { spawnSync } from 'node:child_process';

const APT = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '-o', 'DPkg::Lock::Timeout=300'];

/** Nothing counts as missing on a system that does not use Debian's packages: there the build says what it lacks. */
function missingOf(packages: string[]): string[] {
  const format = '-f=${Package} ${db:Status-Status}\n';
  const { stdout, error } = spawnSync('dpkg-query', ['-W', format, ...packages], { encoding: 'utf8' });
  return error ? [] : packages.filter((name) => !stdout.split('\n').includes(`${name} installed`));
}

/** The words that make a command run as root, if there are any. Only at a terminal may sudo ask for a password. */
function asRoot(): string[] | undefined {
  if (process.getuid?.() === 0) return [];
  if (spawnSync('sudo', ['-n', 'true']).status === 0) return ['sudo'];
  return process.stdin.isTTY && spawnSync('sudo', ['-v'], { stdio: 'inherit' }).status === 0 ? ['sudo'] : undefined;
}

function succeeds([command, ...rest]: string[]): boolean {
  return spawnSync(command, rest, { stdio: ['ignore', 'ignore', 'inherit'] }).status === 0;
}

/** Installs those of `packages` that are missing, after saying which. Where it cannot, gives the line that would. */
export function installDebianPackages(packages: string[]): string | undefined {
  const missing = missingOf(packages);
  if (missing.length === 0) return undefined;
  console.log(`Installing Debian's packages: ${missing.join(' ')}`);
  const install = ['install', '-y', '--no-install-recommends', ...missing];
  const root = asRoot();
  if (root) {
    // One unreachable source fails the update, and need not fail the installation.
    succeeds([...root, ...APT, 'update']);
    if (succeeds([...root, ...APT, ...install])) return undefined;
  }
  return `sudo apt-get update && sudo apt-get ${install.join(' ')}`;
}
