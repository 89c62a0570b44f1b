// Installs the npm packages unless they are there. Plain JavaScript, because it runs before tsx is installed.

import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readFileSync } from 'node:fs';
import process from 'node:process';

/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

function isInstalled() {
  return Object.entries(readJson('package-lock.json').packages).every(([folder, { version, optional }]) => {
    const manifest = `${folder}/package.json`;
    return folder === '' || optional || (existsSync(manifest) && readJson(manifest).version === version);
  });
}

// A link means that the folder is shared with other checkouts, and `npm ci` would empty it.
const isShared = lstatSync('node_modules', { throwIfNoEntry: false })?.isSymbolicLink();

if (!isShared && !isInstalled()) {
  process.stderr.write('Installing the npm packages.\n');
  // No package needs its install script. The last flags undo those of an `npm install -g` or `npm pack` that runs this.
  const command = 'npm ci --include=dev --ignore-scripts --no-global --location=project --no-dry-run --no-json';
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', process.stderr, process.stderr] });
  // npm 10 can end with status 0 when it cannot reach its registry.
  if (status !== 0 || !isInstalled()) {
    process.stderr.write('The npm packages could not be installed.\n');
    process.exitCode = 1;
  }
}
