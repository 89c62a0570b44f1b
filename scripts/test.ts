// npm test [-- PART-OF-A-PATH...]

import { buildPackage } from './command/build';
import { buildPlugin } from './plugin/build';
import { TEST_PACKAGES } from './setup/debian-packages';
import { installPluginTools } from './setup/plugin-tools';
import { runsHere, testFiles } from './test/files';
import { runFile } from './test/run-file';
import { Tally } from './test/tally';

const FILES_AT_ONCE = 2;
const LIMIT_SECONDS = 480;

const filters = process.argv.slice(2);
const chosen = testFiles(filters);
const waiting = chosen.filter(runsHere);
const tally = new Tally();

async function work(): Promise<void> {
  for (let file = waiting.shift(); file; file = waiting.shift()) tally.record(file, await runFile(file, LIMIT_SECONDS));
}

if (waiting.length < chosen.length) console.log(`Leaving out ${chosen.length - waiting.length} files that need Linux.`);
if (waiting.length === 0) tally.fail(`no test file has ${filters.join(' or ')} in its path`);
const remedy = installPluginTools(TEST_PACKAGES);
if (remedy)
  console.log(`Some tests will fail for want of tools that could not be installed. To get them:\n  ${remedy}`);

// Each test builds what it needs, but two at once would both build it.
if (filters.length === 0) {
  console.log('Building.');
  for (const build of [buildPackage, buildPlugin]) {
    await build().catch((failure) => {
      console.log(failure.message);
      tally.fail(build.name);
    });
  }
}
await Promise.all(Array.from({ length: FILES_AT_ONCE }, work));
tally.conclude();
