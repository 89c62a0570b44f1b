import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { describeHrtf, importHrtf } from '../../hrtf';
import { toMagnitudes } from '../../hrtf/workbench/minimum-phase';
import { preprocess } from '../../hrtf/workbench/preprocess';
import { splineKernel, splineWeights } from '../../hrtf/workbench/splines';
import { evenDirections, sampledPulses, toyPulses } from '../../scripts/hrtf/toy-head';
import { direction } from '../support/signals';
import { RATE, refusalOf, rings, sofa, steps, toyResponse } from './files';
import { assertNear, assertToyHead, earsOf, gainOf, gainOfPulses, headOf, leadUs, nearestIndex } from './measures';

const load = async (changes, options) => importHrtf(await sofa(changes), 'head.sofa', options);
const pair = (response) => ({
  sampleRateHz: RATE,
  directions: [[1, 0, 0]],
  responses: [response, response],
  delaysSeconds: new Float64Array(2),
});

/** Through a loudspeaker that falls by 12 dB an octave under 120 Hz, and an ear canal that rings at 3 kHz. */
function coloured(angles, ear) {
  const pole = Math.exp((-2 * Math.PI * 120) / RATE);
  const ring = [1.9 * Math.cos((2 * Math.PI * 3000) / RATE), -0.9025];
  const filtered = (x, forward, back) => {
    const y = [];
    x.forEach((_, i) =>
      y.push(
        [...forward.map((b, k) => b * (x[i - k] ?? 0)), ...back.map((a, k) => a * (y[i - k - 1] ?? 0))].reduce(
          (s, v) => s + v,
        ),
      ),
    );
    return y;
  };
  return filtered(filtered(toyResponse(angles, ear, RATE, 512), [1, -2, 1], [2 * pole, -(pole ** 2)]), [1, -0.6], ring);
}

const colouredFile = await sofa({ response: coloured });

async function diffuseDb(options) {
  const imported = await importHrtf(colouredFile, 'head.sofa', options);
  const { frequenciesHz, levelsDb } = describeHrtf(imported.pack).diffuseField;
  return { imported, at: (hz) => levelsDb[frequenciesHz.findIndex((each) => each >= hz)] };
}

test('by default a set keeps its colour', async () => {
  const { at } = await diffuseDb({});
  assert.ok(at(3000) > at(1000) + 5 && at(50) < at(1000) - 10);
});

test('diffuse-field equalisation flattens the mean, and leaves the bass and the interaural differences', async () => {
  const { at, imported } = await diffuseDb({ diffuseField: true });
  for (const hz of [500, 2000, 3000, 6000, 12000]) assertNear(at(hz), at(1000), 0.5, `${hz} Hz`);
  assert.ok(at(50) < at(1000) - 6);
  const [left, right] = earsOf(headOf(imported), nearestIndex(headOf(imported), [90, 0]), 600);
  assertNear(left.db - right.db, 12.04, 0.2);
  assertNear(leadUs(left, right, 600), 656, 5);
  assert.equal(imported.meta.options, ['diffuse-field']);
});

test('bass extension is flat to 20 Hz, keeps the interaural delay there, and leaves the treble', async () => {
  const { at, imported } = await diffuseDb({ bassExtension: true });
  for (const hz of [20, 50, 100, 200]) assertNear(at(hz), at(300), 1.5, `${hz} Hz`);
  assert.ok(at(3000) > at(1000) + 5);
  assertNear(leadUs(...earsOf(headOf(imported), nearestIndex(headOf(imported), [270, 0]), 80), 80), -656, 250);
});

test('minimum phase turns a late strong echo round, and the correlation method finds its delay', () => {
  const taps = new Float32Array(64);
  [taps[20], taps[25]] = [0.5, 1];
  const { responses, delaysSeconds } = preprocess(pair(taps), { minimumPhase: true });
  responses[0].forEach((tap, at) => assertNear(tap, { 0: 1, 5: 0.5 }[at] ?? 0, 1e-4));
  // The correlation is 1 at tap 20, 1 at tap 25 and 0.25 at tap 15: a tie. Without the echo it is exact.
  assert.ok([20, 25].includes(Math.round(delaysSeconds[0] * RATE)));
  const lone = pair(new Float32Array(64).map((_, tap) => (tap < 17 ? 0 : -(0.7 ** (tap - 17)))));
  assertNear(toMagnitudes(lone).delaysSeconds[0] * RATE, 17, 0.01);
});

test("a loudspeaker's crossover does not move the delays that minimum phase finds", () => {
  const allPassed = (taps, pole) => {
    let [input, output] = [0, 0];
    return taps.map((tap) => ([input, output] = [tap, input + pole * (output - tap)])[1]);
  };
  // One ear is bright and one dull, as in a head's shadow. Both are minimum phase, and the dull one is 20 taps later.
  const responses = [
    [10, 0.2],
    [30, 0.9],
  ].map(([start, pole]) => {
    const ear = new Float32Array(256).map((_, tap) => (tap < start ? 0 : (1 - pole) * pole ** (tap - start)));
    return allPassed(allPassed(ear, 0.7), 0.7);
  });
  const [left, right] = toMagnitudes({ ...pair(responses[0]), responses }).delaysSeconds;
  assertNear((right - left) * RATE, 20, 0.1);
});

test('a head that is minimum phase already survives that option', async () => {
  assertToyHead(headOf(await load({}, { minimumPhase: true })), { db: 0.2, us: 12, frequencies: [400] });
});

test('smoothing levels ripples finer than a critical band, and keeps those that are wider', () => {
  // An echo after 2 ms ripples every 500 Hz: five critical bands at 250 Hz, and a quarter of one at 10 kHz.
  const comb = new Float32Array(256);
  [comb[0], comb[96]] = [1, 0.5];
  const [smooth] = preprocess(pair(comb), { smoothing: true }).responses;
  const rippleDb = (peakHz) => gainOf(smooth, peakHz, RATE).db - gainOf(smooth, peakHz - 250, RATE).db;
  assert.ok(rippleDb(500) > 7, 'of 9.5 dB');
  assertNear(rippleDb(10000), 0, 0.1);
  assertNear(gainOf(smooth, 10000, RATE).db, 10 * Math.log10(1.25), 0.1, 'power is kept');
});

test("the spline's kernel is Wahba's integral", () => {
  for (const cosine of [-1, -0.3, 0.5, 0.99, 1]) {
    const integral = steps(0.00005, 0.99995, 0.0001).reduce(
      (sum, h) => sum + (0.0001 * (1 - h) ** 2) / Math.sqrt(1 - 2 * h * cosine + h * h),
      0,
    );
    assertNear(splineKernel(cosine), integral, 1e-6);
  }
});

test('a spline passes through its knots, and follows a smooth function between them', () => {
  const knots = evenDirections(100).map((angles) => direction(...angles));
  const targets = [knots[7], direction(10, 20), direction(200, -75)];
  const smooth = ([x, y, z]) => 3 + x * y + z ** 3;
  splineWeights(knots, targets).forEach((weights, at) => {
    const value = weights.reduce((sum, weight, knot) => sum + weight * smooth(knots[knot]), 0);
    assertNear(value, smooth(targets[at]), at === 0 ? 1e-9 : 0.02);
  });
});

test('splines give 1,026 directions that sound like the head between its measurements, weightless in its hole', async () => {
  const response = (angles, ear) => sampledPulses(toyPulses(angles, ear), RATE, 112);
  const head = headOf(
    await load({ directions: rings(steps(-45, 90, 15), steps(0, 345, 15)), response }, { splines: true }),
  );
  assert.is(head.directions.length, 1026);
  assert.is(head.weights[nearestIndex(head, [0, -90])], 0);
  for (const azimuth of [22.5, 67.5, 247.5]) {
    const [left, right] = earsOf(head, nearestIndex(head, [azimuth, 0]), 500);
    const wanted = [0, 1].map((ear) => gainOfPulses(toyPulses([azimuth, 0], ear), 500));
    assertNear(left.db - right.db, wanted[0].db - wanted[1].db, 0.2);
    assertNear(leadUs(left, right, 500), leadUs(...wanted, 500), 12);
  }
});

test('options on a finished pack are refused, not ignored', async () => {
  const { pack } = await load({});
  assert.match(await refusalOf(importHrtf(pack, 'head.pack', { smoothing: true })), /head.pack is a finished pack/);
});

test.run();
