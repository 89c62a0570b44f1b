// The shell is instrumented. The engine is not: it checks its own bounds, and has one thread.
import { test } from 'uvu';
import { everythingAtOnce } from './at-once';
import { withHost } from './host';
import * as trials from './trials';
import { buildVariant } from './variants';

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

for (const [sanitizers, list] of Object.entries(TRIALS)) {
  test(`the validator's trials upset no sanitizer: ${sanitizers}`, async () => {
    const programs = await buildVariant(sanitizers);
    // A sanitizer that finds something makes the host fail.
    for (const trial of list) await withHost(trial, { programs });
  });
}

test.run();
