// npm test [-- PART-OF-A-PATH...]

import { buildPackage } from './command/build';
import { compileEngine } from './engine/compile';
import { buildPlugin } from './plugin/build';
import { TEST_PACKAGES } from './setup/debian-packages';
import { installPluginTools } from './setup/plugin-tools';
import { runsHere, testFiles } from './test/files';
import { runFile } from './test/run-file';
import { Tally } from './test/tally';

/** Many files wait on a browser, a window or a DAW, so two cores have room for a third. */
const FILES_AT_ONCE = 3;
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
// The compiler needs no system package, so it works while those are installed. A failure comes again below.
const compiling = filters.length === 0 ? Promise.allSettled([compileEngine(4), compileEngine(8)]) : undefined;
const remedy = installPluginTools(TEST_PACKAGES);
if (remedy)
  console.log(`Some tests will fail for want of tools that could not be installed. To get them:\n  ${remedy}`);

// Each test builds what it needs, but two at once would both build it.
if (filters.length === 0) {
  console.log('Building.');
  await compiling;
  for (const build of [buildPackage, buildPlugin]) {
    await build().catch((failure) => {
      console.log(failure.message);
      tally.fail(build.name);
    });
  }
}
await Promise.all(Array.from({ length: FILES_AT_ONCE }, work));
tally.conclude();
