// Small SOFA and OpenDAFF files of the toy head, which a test can spoil in one way at a time.
import * as assert from 'uvu/assert';
import { sampledPulses, toyPulses } from '../../scripts/hrtf/toy-head';
import { writeHdf5 } from '../../scripts/hrtf/write-hdf5';

export const RATE = 48000;
export const TAPS = 128;

export const steps = (from, to, step) =>
  Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => from + i * step);

/** Rings of equal angles, which repeat the poles as many real grids do. */
export function rings(elevations = steps(-90, 90, 30), azimuths = steps(0, 330, 30)) {
  return elevations.flatMap((elevation) => azimuths.map((azimuth) => [azimuth, elevation]));
}

export const toyResponse = (angles, ear, rate = RATE, taps = TAPS) => sampledPulses(toyPulses(angles, ear), rate, taps);

export const flat = (rows) => Float64Array.from(rows.flatMap((row) => [...row]));

export const positions = (rows, Type = 'spherical', Units = 'degree, degree, metre') => ({
  shape: [rows.length, 3],
  data: rows.flat(),
  attributes: { Type, Units },
});

/** A direction is [azimuth, elevation] and perhaps a distance. `variables` and `attributes` replace the usual ones. */
export function sofa({
  directions = rings(),
  rate = RATE,
  response = (angles, ear) => toyResponse(angles, ear, rate, Math.ceil((TAPS * rate) / RATE)),
  variables = {},
  attributes = {},
  libver = undefined,
} = {}) {
  const rows = directions.flatMap((angles, index) => [0, 1].map((ear) => response(angles, ear, index)));
  return writeHdf5(
    { Conventions: 'SOFA', SOFAConventions: 'SimpleFreeFieldHRIR', RoomType: 'free field', ...attributes },
    {
      'Data.IR': { shape: [directions.length, 2, rows[0].length], data: flat(rows) },
      'Data.SamplingRate': { shape: [1], data: [rate] },
      'Data.Delay': { shape: [1, 2], data: [0, 0] },
      SourcePosition: positions(directions.map(([azimuth, elevation, metres = 1.5]) => [azimuth, elevation, metres])),
      ...variables,
    },
    libver,
  );
}

/** The toy head as spectra. `sign` is that of a delay's phase, and `originSeconds` is the moment called zero. */
export function spectraSofa(frequencies, { sign = -1, originSeconds = 0 } = {}) {
  const part = (wave) => ({
    shape: [rings().length, 2, frequencies.length],
    data: rings().flatMap((angles) =>
      [0, 1].flatMap((ear) =>
        frequencies.map((hz) =>
          toyPulses(angles, ear).reduce(
            (sum, { gain, seconds }) => sum + gain * wave(sign * 2 * Math.PI * hz * (seconds - originSeconds)),
            0,
          ),
        ),
      ),
    ),
  });
  const variables = {
    'Data.IR': undefined,
    'Data.SamplingRate': undefined,
    'Data.Delay': undefined,
    'Data.Real': part(Math.cos),
    'Data.Imag': part(Math.sin),
    N: { shape: [frequencies.length], data: frequencies },
  };
  return sofa({ variables, attributes: { SOFAConventions: 'SimpleFreeFieldHRTF' } });
}

/** A full sphere in steps of 30°. `heard` gives the true direction of a record's angles, for a turned file. */
export function daff({
  version = 170,
  sampleType = 2,
  orientation = [0, 0, 0],
  heard = (angles) => angles,
  header = {},
} = {}) {
  const directions = [[0, -90], ...rings(steps(-60, 60, 30)), [0, 90]];
  const [sampleBytes, fullScale] = [
    [2, 32767],
    [3, 8388607],
    [4, 1],
  ][sampleType];
  const scale = version === 105 && sampleType < 2 ? 2 : 1;
  const main = Buffer.alloc(60);
  const integers = { 0: 0, 4: sampleType, 8: 2, 12: directions.length, 16: TAPS, 20: -1, 24: 12, 36: 7, ...header };
  for (const [at, value] of Object.entries(integers)) main.writeInt32LE(value, Number(at));
  Object.entries({ 32: 360, 44: 180 }).forEach(([at, value]) => main.writeFloatLE(value, Number(at)));
  orientation.forEach((degrees, axis) => main.writeFloatLE(degrees, 48 + 4 * axis));
  const content = Buffer.alloc(12);
  content.writeFloatLE(RATE);

  const recordBytes = version === 105 ? 44 : 40;
  const descriptors = Buffer.alloc(recordBytes * directions.length);
  const data = Buffer.alloc(2 * directions.length * TAPS * sampleBytes);
  let offset = 0;
  for (let row = 0; row < 2 * directions.length; row++) {
    const response = toyResponse(heard(directions[row >> 1]), row & 1);
    const [zeros, end] = [response.findIndex(Boolean), response.findLastIndex(Boolean) + 1];
    const at = recordBytes * (row >> 1) + 20 * (row & 1);
    const [zerosAt, offsetAt] = version === 105 ? [0, 12] : [12, 4];
    descriptors.writeInt32LE(zeros, at + zerosAt);
    descriptors.writeInt32LE(end - zeros, at + zerosAt + 4);
    descriptors.writeBigUInt64LE(BigInt(offset), at + offsetAt);
    // A scale of its own for the right ear, so that a reader that ignored scales would get the levels wrong.
    if (version === 105) descriptors.writeFloatLE(scale ** (row & 1), at + 8);
    for (const sample of response.subarray(zeros, end)) {
      const value = (sample / 2 / scale ** (row & 1)) * fullScale;
      offset =
        sampleType === 2 ? data.writeFloatLE(value, offset) : data.writeIntLE(Math.round(value), offset, sampleBytes);
    }
  }

  const blocks = [main, content, descriptors, data.subarray(0, offset)];
  const table = Buffer.alloc(10 + 20 * blocks.length);
  table.write('FW');
  table.writeInt32LE(version, 2);
  table.writeInt32LE(blocks.length, 6);
  blocks.reduce((start, block, index) => {
    table.writeInt32LE(index + 1, 10 + 20 * index);
    table.writeBigUInt64LE(BigInt(start), 14 + 20 * index);
    table.writeBigUInt64LE(BigInt(block.length), 22 + 20 * index);
    return start + block.length;
  }, table.length);
  return Buffer.concat([table, ...blocks]);
}

/** The sentence with which an import fails. */
export async function refusalOf(importing) {
  const error = await importing.then(
    () => undefined,
    (reason) => reason,
  );
  assert.ok(error, 'it was accepted');
  assert.is(error.name, 'FileError', error.stack);
  return error.message;
}
