// By itself, because the HDF5 library's memory never shrinks.
import h5wasm from 'h5wasm';
import { deflateSync, inflateSync } from 'node:zlib';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { importHrtf } from '../../hrtf';
import { noise } from '../support/signals';
import { flat, refusalOf, rings, sofa, TAPS, toyResponse } from './files';

test('a compressed block that holds far more than its header says is refused, and is not unpacked', async () => {
  const shape = [84, 2, 1024];
  const data = noise(84 * 2 * 1024);
  const file = Buffer.from(await sofa({ variables: { 'Data.IR': { shape, data, chunks: shape } } }));
  const isBlock = (at) => {
    try {
      return file.readUInt16BE(at) === 0x7801 && inflateSync(file.subarray(at)).length === data.byteLength;
    } catch {
      return false;
    }
  };
  const start = file.findIndex((_, at) => isBlock(at));
  deflateSync(Buffer.alloc(2 ** 28)).copy(file, start);

  assert.match(await refusalOf(importHrtf(file, 'forged.sofa')), 'Data.IR unpacks to more than its header says');
  assert.ok((await h5wasm.ready).HEAPU8.length < 2 ** 27);
  assert.ok((await importHrtf(await sofa(), 'sound.sofa')).pack.length > 0);
});

test('a sound file in very many small blocks is not taken for such a one', async () => {
  const shape = [84, 2, TAPS];
  const data = flat(rings().flatMap((angles) => [0, 1].map((ear) => toyResponse(angles, ear))));
  const packOf = async (chunks) =>
    (await importHrtf(await sofa({ variables: { 'Data.IR': { shape, data, chunks } } }), 'x.sofa')).pack;
  assert.ok(Buffer.from(await packOf([1, 1, 1])).equals(await packOf(shape)));
});

test.run();
