// The shell is instrumented. The engine is not: it checks its own bounds, and has one thread.
import { copyFileSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { buildPlugin } from '../../scripts/plugin/build';
import { linuxTarget } from '../../scripts/plugin/target';
import { scratchFolder } from '../support/files';
import { everythingAtOnce } from './at-once';
import { buildDesktopHost, withDesktop } from './desktop/desktop';
import { withHost } from './host';
import * as trials from './trials';
import { buildVariant, sanitizerFlags } from './variants';

const fewStates = (host) => trials.damagedStates(host, 40, 2);

const TRIALS = {
  'address,undefined': [
    trials.oddRates,
    trials.oddSamples,
    trials.everyParameterAtItsEnds,
    trials.textsBothWays,
    trials.oddOrder,
    everythingAtOnce,
    fewStates,
    trials.trapAndRecover,
  ],
  thread: [trials.oddOrder, everythingAtOnce, trials.trapAndRecover],
};

/** At different moments before the page has loaded, and last once it has painted. */
async function openAndClose(desktop, host) {
  await host.start(4);
  await host.send('start-playing');
  for (let round = 0; round <= 6; round++) {
    await host.send('open', 0, 1);
    if (round < 6) await host.send('turn', round);
    else await desktop.painted();
    await host.send('close', round % 2 === 0);
  }
  assert.is((await host.send('stop-playing')).silentBlocks, 0);
}

for (const [sanitizers, list] of Object.entries(TRIALS)) {
  test(`the validator's trials upset no sanitizer: ${sanitizers}`, async () => {
    const programs = await buildVariant(sanitizers);
    // A sanitizer that finds something makes the host fail.
    for (const trial of list) await withHost(trial, { programs });
  });

  test(`nor does the editor, opened and closed while audio runs: ${sanitizers}`, async () => {
    const folder = scratchFolder();
    cpSync(await buildPlugin(), folder, { recursive: true });
    const library = join(folder, linuxTarget().library);
    copyFileSync((await buildVariant(sanitizers)).library, library);
    const program = await buildDesktopHost(`${sanitizers.split(',')[0]}-desktop`, sanitizerFlags(sanitizers));
    await withDesktop(openAndClose, { library, program, webKit: null });
  });
}

test.run();
