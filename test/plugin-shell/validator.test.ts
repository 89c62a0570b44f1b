import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { FUZZ_ROUNDS } from '../support/fuzz-rounds';
import { diffuseField, energy } from '../support/signals';
import { assertNoGrowth, everythingAtOnce } from './at-once';
import { withHost } from './host';
import * as trials from './trials';
import { buildVariant } from './variants';

test('it plays at rates from 1 to 768 kHz, in blocks that are empty or larger than announced', () =>
  withHost(trials.oddRates));

test('NaN, infinity and denormals at the input never reach the output', () => withHost(trials.oddSamples));

test('calls out of their proper order do no harm', () => withHost(trials.oddOrder));

test('every parameter may go to either end at once', () => withHost(trials.everyParameterAtItsEnds));

test('under random automation, tracking, setups and saves, process never allocates or locks, and nothing leaks', () =>
  withHost(async (host) => assertNoGrowth(await everythingAtOnce(host, { order: 2, legs: 2, seconds: 10 }))));

test('randomly damaged state is refused and kept, or is accepted and plays', () =>
  withHost((host) => trials.damagedStates(host, 150 * FUZZ_ROUNDS)));

test('the text of any position can be read back', () => withHost(trials.textsBothWays));

test('output that runs away is never passed on, and brings a new engine', () => withHost(trials.runaway));

test('a trap gives silence, a notice, and a new engine with the same settings', async () =>
  withHost(trials.trapAndRecover, { programs: await buildVariant() }));

test('an engine that traps again and again is given up, until the next activation', async () =>
  withHost(
    async (host) => {
      const input = diffuseField(1, 2048);
      await host.start(4, { isOffline: true });
      for (let fault = 0; fault < 4; fault++) await host.play(trials.poisoned(input), { blocks: [2048] });
      assert.is(energy(await host.play(input)), 0);
      await host.start(4);
      assert.ok(energy(await host.play(input)) > 0);
      assert.equal(host.log.match(/restarts|keeps failing/g), ['restarts', 'restarts', 'restarts', 'keeps failing']);
    },
    { programs: await buildVariant() },
  ));

test.run();
