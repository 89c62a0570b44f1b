import { crc32 } from 'node:zlib';
import * as assert from 'uvu/assert';
import { engineValue, parameterNamed } from '../../host/settings';
import { readPack, writePack } from '../../hrtf';
import { kemar } from '../support/engine';
import { energy } from '../support/signals';

function words(...values: number[]) {
  return Buffer.from(Uint32Array.from(values).buffer);
}

export function chunk(tag: string, bytes: Uint8Array) {
  return Buffer.concat([Buffer.from(tag), words(bytes.length), bytes, Buffer.alloc(-bytes.length & 3)]);
}

/** A valid header before any bytes. Written from docs/state.md, without the plugin's codec. */
export function sealed(body: Buffer, version = 1) {
  return Buffer.concat([Buffer.from('CYST'), words(version, 16 + body.length, crc32(body)), body]);
}

export function parameterChunk(valuesById: [number, number][]) {
  const rows = valuesById.map(([id, value]) => Buffer.concat([words(id), Buffer.from(Float64Array.of(value).buffer)]));
  return chunk('PARM', Buffer.concat(rows));
}

export function stateOf(settings = {}, attachments: Record<string, Uint8Array> = {}) {
  const values = Object.entries(settings).map(([name, setting]) => {
    const parameter = parameterNamed(name);
    return [parameter.id, engineValue(parameter, setting)];
  });
  const others = Object.entries(attachments).map(([tag, bytes]) => chunk(tag, bytes));
  return sealed(Buffer.concat([parameterChunk(values), ...others]));
}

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
