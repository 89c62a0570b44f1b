import * as assert from 'uvu/assert';
import { readPack, writePack } from '../../hrtf';
import { kemar } from '../support/engine';
import { energy } from '../support/signals';

/** A head that is not the built-in one: the same one, facing backwards. */
export function otherHead(name = 'Tête à l’envers.sofa') {
  const { chunks } = readPack(kemar);
  const directions = new Float32Array(chunks.get('DIRS').buffer).map((value, at) => (at % 3 < 2 ? -value : value));
  chunks.delete('META');
  return writePack('HRTF', { name }, { ...Object.fromEntries(chunks), DIRS: directions });
}

export function assertSameSamples(actual: Float32Array[], expected: Float32Array[], what = '') {
  assert.ok(energy(expected) > 0, `${what}: nothing to compare`);
  assert.is(actual.length, expected.length);
  expected.forEach((channel, index) => {
    assert.is(actual[index].length, channel.length);
    const frame = channel.findIndex((sample, at) => sample !== actual[index][at]);
    assert.is(frame, -1, `${what}: channel ${index} has ${actual[index][frame]} for ${channel[frame]} at ${frame}`);
  });
}

export const NO_OFFENCES = { allocations: 0, frees: 0, locks: 0, mappings: 0 };
