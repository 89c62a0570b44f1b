import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { importHrtf } from '../../hrtf';
import { direction, RADIANS } from '../support/signals';
import { daff, refusalOf } from './files';
import { assertToyHead, headOf } from './measures';

for (const version of [105, 170]) {
  ['16-bit', '24-bit', 'float'].forEach((name, sampleType) => {
    test(`${name} records of version ${version} keep their leading zeros and levels`, async () => {
      assertToyHead(headOf(await importHrtf(daff({ version, sampleType }), 'head.daff')));
    });
  });
}

test('an orientation turns the grid by yaw, then pitch, then roll', async () => {
  const turns = {
    '30,0,0': ([x, y, z]) => [x * Math.cos(Math.PI / 6) + y / 2, y * Math.cos(Math.PI / 6) - x / 2, z],
    // Yaw takes the left to the front, pitch the front to below, and roll below to the right.
    '90,90,90': ([x, y, z]) => [z, -y, x],
  };
  for (const [angles, turn] of Object.entries(turns)) {
    const heard = (recorded) => {
      const [x, y, z] = turn(direction(...recorded));
      return [Math.atan2(y, x) / RADIANS, Math.asin(z) / RADIANS];
    };
    const head = headOf(await importHrtf(daff({ orientation: angles.split(',').map(Number), heard }), 'head.daff'));
    const measured = head.directions.filter((_, index) => head.weights[index] > 0);
    const expected = direction(...heard([60, -60]));
    assert.ok(Math.hypot(...measured[3].map((value, axis) => value - expected[axis])) < 1e-6, angles);
  }
});

for (const [changes, sentence] of [
  [{ version: 101 }, 'is an OpenDAFF file of version 101, and Cymba reads 1.5 and 1.7'],
  [{ header: { 0: 1 } }, "holds magnitudes, not a head's impulse responses"],
  [{ header: { 8: 1 } }, 'has 1 channel, and a head has two ears'],
  [{ header: { 16: 2 ** 30 } }, 'claims 496 GB of responses, and the limit is 512 MB'],
  [{ header: { 16: 2 ** 20 } }, 'claims 496 MB of responses, which a file of'],
  [{ header: { 16: 40 } }, 'is damaged: record 0 lies outside its data'],
  [{ header: { 24: 2 ** 31 - 1, 36: 2 ** 31 - 1 } }, 'is damaged: its grid does not match its number of records'],
]) {
  test(`a file that ${sentence}… is told so`, async () => {
    assert.match(await refusalOf(importHrtf(daff(changes), 'head.daff')), `head.daff ${sentence}`);
  });
}

test.run();
