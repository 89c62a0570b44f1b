// Each way in which a SOFA file can hold the same head.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { describeHrtf, importHrtf } from '../../hrtf';
import { sampledPulses, toyPulses } from '../../scripts/hrtf/toy-head';
import { direction, nullDepthDb, RADIANS } from '../support/signals';
import { flat, positions, RATE, rings, sofa, spectraSofa, steps, TAPS, toyResponse } from './files';
import { assertNear, assertToyHead, earsOf, headOf, leadUs, nearestIndex } from './measures';

const load = async (file) => importHrtf(await file, 'head.sofa');
const placed = (rows, ...labels) => sofa({ variables: { SourcePosition: positions(rows, ...labels) } });
const spherical = rings().map((angles) => [...angles, 1.5]);
const cartesian = rings().map((angles) => direction(...angles).map((value) => 1.5 * value));
const count = rings().length;

function earlier(angles, ear, taps) {
  const pulses = toyPulses(angles, ear).map(({ gain, seconds }) => ({ gain, seconds: seconds - taps / RATE }));
  return sampledPulses(pulses, RATE, TAPS);
}

const delayTaps = (angles, ear) => (toyPulses(angles, ear)[0].seconds - 0.0005) * RATE;

/** One measurement for each ring, with the ring's directions as its emitters. */
function turningListener(hasEmittersLast) {
  const [yaws, elevations] = [steps(0, 330, 30), steps(-90, 90, 30)];
  const blocks = yaws.flatMap((yaw) =>
    [0, 1].map((ear) => {
      const responses = elevations.map((elevation) => toyResponse([-yaw, elevation], ear));
      return hasEmittersLast
        ? steps(0, TAPS - 1, 1).flatMap((tap) => responses.map((taps) => taps[tap]))
        : flat(responses);
    }),
  );
  const inRoom = (point) => point.map((value, axis) => value + [3, 2, 1.2][axis]);
  const variables = {
    'Data.IR': {
      shape: [yaws.length, 2, ...(hasEmittersLast ? [TAPS, elevations.length] : [elevations.length, TAPS])],
      data: flat(blocks),
    },
    SourcePosition: positions([[0, 0, 0]], 'cartesian', 'metre'),
    EmitterPosition: {
      ...positions(
        elevations.map((elevation) => inRoom(direction(0, elevation))),
        'cartesian',
        'metre',
      ),
      shape: [elevations.length, 3, 1],
    },
    ListenerPosition: positions([inRoom([0, 0, 0])], 'cartesian', 'metre'),
    ListenerView: positions(yaws.map((yaw) => [yaw, 0, 1])),
  };
  return sofa({ variables, attributes: { SOFAConventions: 'MultiSpeakerBRIR' } });
}

const SAME_HEAD = {
  'a plain file': () => sofa(),
  'a rate of 44.1 kHz': () => sofa({ rate: 44100 }),
  'a rate of 192 kHz': () => sofa({ rate: 192000 }),
  'cartesian positions': () => placed(cartesian, 'cartesian', 'meter'),
  'cartesian positions labelled spherical': () => placed(cartesian),
  'spherical positions labelled cartesian': () => placed(spherical, 'cartesian', 'metre'),
  'angles in radians labelled degrees': () => placed(spherical.map(([a, e, r]) => [a * RADIANS, e * RADIANS, r])),
  'elevations from 0 to 360': () => placed(spherical.map(([a, e, r]) => [a - 360, (e + 360) % 360, r])),
  'angles from the zenith in place of elevations': () => placed(spherical.map(([a, e, r]) => [a, 90 - e, r])),
  'a radius of zero': () => placed(spherical.map(([a, e]) => [a, e, 0])),
  'a listener placed in the room, with the sources around the origin': () =>
    sofa({ variables: { ListenerPosition: positions([[0, 0, 1.2]], 'cartesian', 'metre') } }),
  'ears labelled the wrong way round': () =>
    sofa({
      variables: {
        ReceiverPosition: positions(
          [
            [0, -0.09, 0],
            [0, 0.09, 0],
          ],
          'cartesian',
          'metre',
        ),
      },
    }),
  'no Data.Delay': () => sofa({ variables: { 'Data.Delay': undefined } }),
  'the interaural delay in Data.Delay alone, longer than the responses': () =>
    sofa({
      response: (angles, ear) => earlier(angles, ear, delayTaps(angles, ear)),
      variables: {
        'Data.Delay': {
          shape: [count, 2],
          data: rings().flatMap((angles) => [0, 1].map((ear) => 500 + delayTaps(angles, ear))),
        },
      },
    }),
  'one fractional delay for each ear': () =>
    sofa({
      response: (angles, ear) => earlier(angles, ear, [3, 7.5][ear]),
      variables: { 'Data.Delay': { shape: [1, 2], data: [3, 7.5] } },
    }),
  'long responses that begin after 30 ms': () =>
    sofa({ response: (angles, ear) => [...new Float64Array(1440), ...toyResponse(angles, ear, RATE, 1024)] }),
  'a level 120 dB down': () => sofa({ response: (angles, ear) => toyResponse(angles, ear).map((tap) => 1e-6 * tap) }),
  'whole numbers as samples': () => {
    const data = Int32Array.from(
      flat(rings().flatMap((angles) => [0, 1].map((ear) => toyResponse(angles, ear)))),
      (tap) => Math.round(8e6 * tap),
    );
    return sofa({ variables: { 'Data.IR': { shape: [count, 2, TAPS], data } } });
  },
  'spectra from 0 Hz': () => spectraSofa(steps(0, 24000, 187.5)),
  'spectra with no 0 Hz and an odd count': () => spectraSofa(steps(100, 22000, 100)),
  "spectra with the opposite phase, timed at the head's centre": () =>
    spectraSofa(steps(100, 20000, 100), { sign: 1, originSeconds: 0.0012 }),
  'spectra at logarithmic frequencies': () => spectraSofa(steps(0, 800, 1).map((step) => 20 * 2 ** (step / 80))),
  'a turning listener and several emitters': () => turningListener(true),
  'the same with the emitters before the samples': () => turningListener(false),
};

for (const [name, make] of Object.entries(SAME_HEAD)) {
  test(`taps and delays reproduce the measured pairs, from ${name}`, async () => {
    const imported = await load(make());
    assertToyHead(headOf(imported));
    assert.equal(imported.meta.notices, []);
    assert.is(describeHrtf(imported.pack).measured.length, 62);
  });
}

test('spectra whose responses still ring at their end give the head that those responses give', async () => {
  const ringing = (angles, ear) =>
    toyResponse(angles, ear).map((tap, at) => tap + (at > 100 ? 0.02 * Math.sin(at) : 0));
  const rows = rings().flatMap((angles) => [0, 1].map((ear) => ringing(angles, ear)));
  const bins = steps(0, TAPS / 2, 1);
  const part = (wave) => ({
    shape: [count, 2, bins.length],
    data: rows.flatMap((row) =>
      bins.map((bin) => row.reduce((sum, tap, at) => sum + tap * wave((-2 * Math.PI * bin * at) / TAPS), 0)),
    ),
  });
  const N = { shape: [bins.length], data: bins.map((bin) => (bin * RATE) / TAPS) };
  const variables = { 'Data.IR': undefined, 'Data.Real': part(Math.cos), 'Data.Imag': part(Math.sin), N };
  const [fromSpectra, fromTaps] = [await load(sofa({ variables })), await load(sofa({ response: ringing }))].map(
    headOf,
  );
  assert.ok(nullDepthDb(fromSpectra.responses, fromTaps.responses) < -60);
});

test('second-order sections are read as the filters that they are', async () => {
  const pole = 0.5;
  const data = rings().flatMap((angles) =>
    [0, 1].flatMap((ear) => [2 * toyPulses(angles, ear)[0].gain, 0, 0, 2, -2 * pole, 0]),
  );
  const delays = rings().flatMap((angles) => [0, 1].map((ear) => delayTaps(angles, ear)));
  const variables = {
    'Data.IR': undefined,
    'Data.SOS': { shape: [count, 2, 6], data },
    'Data.Delay': { shape: [count, 2], data: delays },
  };
  const head = headOf(await load(sofa({ variables })));
  const [low, high] = [400, 12000].map((hz) => earsOf(head, nearestIndex(head, [90, 0]), hz));
  const poleDb = (hz) => -10 * Math.log10(1 + pole ** 2 - 2 * pole * Math.cos((2 * Math.PI * hz) / RATE));
  assertNear(high[0].db - low[0].db, poleDb(12000) - poleDb(400), 0.1);
  assertNear(low[0].db - low[1].db, 12.04, 0.1);
  assertNear(leadUs(...low, 400), (1e6 * 0.0875 * (1 + Math.PI / 2)) / 343, 3);
});

test('another layout of HDF5, another room type or another convention changes no sample', async () => {
  const rows = rings().flatMap((angles) => [0, 1].map((ear) => toyResponse(angles, ear)));
  const chunked = { 'Data.IR': { shape: [count, 2, TAPS], data: Float32Array.from(flat(rows)), chunks: [7, 1, 50] } };
  const expected = headOf(await load(sofa()));
  for (const changes of [
    { variables: chunked, libver: 'latest' },
    { attributes: { RoomType: 'the big room, with the curtains shut' } },
    { attributes: { SOFAConventions: 'GeneralFIR' } },
  ]) {
    assert.equal(headOf(await load(sofa(changes))), expected);
  }
});

test("a file's credit is carried, as one line with no control characters", async () => {
  const attributes = { DatabaseName: 'Toy\x1b[2J', License: 'CC0\n<b>1.0</b>' };
  const { meta } = await importHrtf(await sofa({ attributes }), 'C:\\heads\\mine.sofa');
  assert.is(meta.name, 'mine.sofa');
  assert.is(meta.credit, 'Toy [2J; CC0 <b>1.0</b>');
});

test('imports that overlap do not disturb one another, and report rising progress', async () => {
  const [first, second] = [await sofa(), await sofa({ rate: 44100 })];
  const shares = [];
  const both = await Promise.all([
    importHrtf(first, 'a', { onProgress: (share) => shares.push(share) }),
    importHrtf(second, 'b'),
  ]);
  assert.equal(
    both.map((imported) => headOf(imported).sampleRateHz),
    [48000, 44100],
  );
  assert.equal(shares, shares.toSorted());
  assert.is(shares.at(-1), 1);
});

test.run();
