import { readdirSync, readFileSync } from 'node:fs';
import process from 'node:process';
import { importFaults, MAY_IMPORT } from './imports/rules.js';

const faults = Object.keys(MAY_IMPORT)
  .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => `${folder}/${name}`))
  .filter((file) => /\.[jt]s$/.test(file))
  .flatMap((file) => importFaults(file.replaceAll('\\', '/'), readFileSync(file, 'utf8')));

for (const fault of faults) process.stderr.write(`${fault}\n`);
process.exitCode = faults.length > 0 ? 1 : 0;
