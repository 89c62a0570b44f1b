// npm test [-- PART-OF-A-PATH...]

import { buildPackage } from './command/build';
import { buildPlugin } from './plugin/build';
import { installDebianPackages } from './setup/apt';
import { TEST_PACKAGES } from './setup/debian-packages';
import { testFiles } from './test/files';
import { type Outcome, runFile } from './test/run-file';

const FILES_AT_ONCE = 2;
const LIMIT_SECONDS = 480;

const filters = process.argv.slice(2);
const waiting = testFiles(filters);
const failures: string[] = [];
const sum = { passed: 0, failed: 0, skipped: 0 };

function fail(what: string): void {
  failures.push(what);
  sum.failed++;
}

function record(file: string, { passed, failed, skipped, seconds, output }: Outcome): void {
  console.log(`${failed ? 'FAIL' : 'ok  '} ${file} (${passed} of ${passed + failed}, ${seconds.toFixed(1)} s)`);
  const shown = failed ? output : output.match(/^(?! {2}Skipped: +\d+$).*\bskip.*$/gim)?.join('\n');
  if (shown) console.log(shown.trimEnd().replace(/^/gm, '     '));
  if (failed) failures.push(file);
  sum.passed += passed;
  sum.failed += failed;
  sum.skipped += skipped;
}

async function work(): Promise<void> {
  for (let file = waiting.shift(); file; file = waiting.shift()) record(file, await runFile(file, LIMIT_SECONDS));
}

if (waiting.length === 0) fail(`no test file has ${filters.join(' or ')} in its path`);
const remedy = installDebianPackages(TEST_PACKAGES);
if (remedy) console.log(`Some tests will fail for want of packages that could not be installed. Run:\n  ${remedy}`);

// Each test builds what it needs, but two at once would both build it.
if (filters.length === 0) {
  console.log('Building.');
  for (const build of [buildPackage, buildPlugin]) {
    await build().catch((failure) => {
      console.log(failure.message);
      fail(build.name);
    });
  }
}
await Promise.all(Array.from({ length: FILES_AT_ONCE }, work));

console.log();
for (const failure of failures) console.log(`Failed: ${failure}`);
if (sum.skipped > 0) console.log(`${sum.skipped} skipped`);
console.log(`${sum.passed} passed, ${sum.failed} failed`);
process.exitCode = sum.failed > 0 ? 1 : 0;
