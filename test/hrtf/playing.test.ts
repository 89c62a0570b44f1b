// Imported heads in the real engine.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { describeHrtf, importHrtf, readHrirs } from '../../hrtf';
import { openHrtfPack } from '../../hrtf/pack/open-hrtf';
import { toyPulses } from '../../scripts/hrtf/toy-head';
import { kemar, render, startEngine } from '../support/engine';
import { click, cut, decibels, direction, energy, noise, nullDepthDb, planeWave } from '../support/signals';
import { flat, RATE, refusalOf, rings, sofa, steps, toyResponse } from './files';
import { decoderOf, diffuseLoudnessDb, LEAD_FRAMES, sourceThrough } from './hearing';
import { assertNear, earsOf, gainOf, leadUs, nearestIndex } from './measures';
import { inRoom, nearShadow, SEVERAL_DISTANCES } from './rooms';

const load = async (changes, options = {}) => importHrtf(await sofa(changes), 'head.sofa', options);
const interauralUs = (ears, rate = RATE) => leadUs(...ears.map((ear) => gainOf(ear, 400, rate)), 400);
const LINEAR = { decoder: 'linear', order: 1 };
const toy = await load({});
const room = await load(inRoom());

function clickFrom(angles, pack, seconds = 0.4, parameters = {}, sampleRateHz = RATE, fromFrame = LEAD_FRAMES) {
  const input = planeWave(1, direction(...angles), click(Math.round(seconds * sampleRateHz), LEAD_FRAMES, 1));
  return cut(render(input, { ...LINEAR, ...parameters }, { packs: [pack], sampleRateHz }), fromFrame);
}

test('two files and the built-in head give three different clicks', async () => {
  const other = await load({
    response: ([azimuth, elevation], ear) => toyResponse([azimuth, elevation], ear).map((tap) => tap * (1 + ear)),
  });
  const [a, b, c] = [toy.pack, other.pack, kemar].map((pack) => clickFrom([40, 30], pack, 0.03));
  for (const [one, another] of [
    [a, b],
    [b, c],
    [a, c],
  ])
    assert.ok(nullDepthDb(one, another) > -20);
});

test('a horizontal set gives the same pack twenty times, and a source overhead stays centred and bounded', async () => {
  const file = await sofa({ directions: rings([0], steps(0, 345, 15)) });
  const { pack } = await importHrtf(file, 'ring.sofa');
  for (let time = 1; time < 20; time++) assert.ok(Buffer.from((await importHrtf(file, 'ring.sofa')).pack).equals(pack));
  const ears = sourceThrough(decoderOf([pack]), [0, 90]);
  for (const ear of ears) assertNear(decibels(energy(ear)), -2, 4);
  assertNear(interauralUs(ears), 0, 10);
});

test('sets 34 dB apart, at any rate, in a room or not, are as loud as a wire in a diffuse field', async () => {
  const quiet = await load({
    rate: 96000,
    response: (angles, ear) => toyResponse(angles, ear, 96000, 256).map((tap) => tap / 50),
  });
  for (const pack of [kemar, toy.pack, quiet.pack]) assertNear(diffuseLoudnessDb(decoderOf([pack])), 0, 0.5);
  assertNear(diffuseLoudnessDb(decoderOf([room.pack], { order: 1, frames: 16000 })), 0, 0.5);
});

test('head-size scales the interaural delay', () => {
  const [small, own, large] = [70, 100, 130].map((size) =>
    interauralUs(sourceThrough(decoderOf([toy.pack], { order: 4, parameters: { 'head-size': size } }), [60, 0])),
  );
  const [left, right] = [0, 1].map((ear) => toyPulses([60, 0], ear)[0].seconds);
  assertNear(own, 1e6 * (right - left), 20);
  assertNear(small / own, 0.7, 0.03);
  assertNear(large / own, 1.3, 0.03);
});

test('a room plays with its decay, its share of the sound and its first reflection on time, at any rate', () => {
  assert.match(room.meta.notices.join(' '), /measured in a room/);
  const { response } = inRoom();
  const measured = [0, 1].map((ear) => response([0, 0], ear, 0));
  const span = (ears, from, to, rate) => decibels(energy(cut(ears, Math.round(from * rate), Math.round(to * rate))));
  for (const [rate, isLowLatency] of [
    [48000, 'off'],
    [96000, 'off'],
    [44100, 'on'],
  ]) {
    const ears = clickFrom([0, 0], room.pack, 0.4, { 'low-latency': isLowLatency }, rate);
    assertNear(span(ears, 0.02, 0.06, rate) - span(ears, 0.12, 0.16, rate), 20, 1, 'dB in a third of the decay');
    // A click's taps shrink with the rate, but its band is the same.
    const lateDb = span(ears, 0.0075, 0.4, rate) + decibels(rate / RATE);
    const levelDb = decibels(energy(flat(measured.map((ear) => ear.subarray(400))))) + wholeGainDb();
    assertNear(lateDb, levelDb, 1, `dB of the room at ${rate} Hz`);
    assert.ok(span(ears, 0.0082, 0.0092, rate) > span(ears, 0.0066, 0.0076, rate) + 15, 'it begins after 8 ms');
  }

  /** What the import did to the level of the direct sound. */
  function wholeGainDb() {
    const { head } = openHrtfPack(room.pack);
    return earsOf(head, nearestIndex(head, [0, 0]), 1000)[0].db - gainOf(toyResponse([0, 0], 0), 1000, RATE).db;
  }
});

test("a room's sound follows the source round the head, and the host is told of its tail", async () => {
  // The wall that answers a source at the side is at the far ear, and must not pass for exchanged ears.
  const { pack, meta } = await load(inRoom({ level: 0.08, loudEar: ([azimuth]) => Number(azimuth === 90) }));
  assert.not.match(meta.notices.join(' '), /mirrored|exchanged|like a head/);
  const lateLeftDb = (parameters) => {
    const [left, right] = cut(clickFrom([0, 0], pack, 0.4, parameters), 400);
    return decibels(energy(left) / energy(right));
  };
  assert.ok(lateLeftDb({ 'head-yaw': -90 }) < -2 && lateLeftDb({ 'head-yaw': 90 }) > 6);
  assert.ok(startEngine(4, LINEAR, { packs: [pack] }).tailFrames > 0.25 * RATE);
});

test('a room whose direct sound was cut out gets that of the built-in head, or is refused without it', async () => {
  const echoes = inRoom({ direct: 0 });
  const swelling = {
    ...echoes,
    response: (...which) => echoes.response(...which).map((tap, at) => tap * (at < 900 ? 0.4 : 1)),
  };
  assert.match(await refusalOf(load(swelling)), /holds the reflections of a room without the direct sound/);
  assert.match(await refusalOf(readHrirs(await sofa(swelling), 'room.sofa')), /without the direct sound/);
  const { pack, meta } = await load(swelling, { builtInHead: () => kemar });
  assert.match(meta.notices.join(' '), /comes from the built-in head/);
  assert.match(meta.credit, /Gardner and Martin/);
  const [own, builtIn] = [pack, kemar].map((each) => clickFrom([90, 0], each, 0.4, {}, RATE, 0));
  const [early, builtInEarly] = [own, builtIn].map((ears) => cut(ears, 0, LEAD_FRAMES + 150));
  assertNear(interauralUs(early), interauralUs(builtInEarly), 15);
  assertNear(...[early, builtInEarly].map(([left, right]) => decibels(energy(left) / energy(right))), 0.5);
  assert.ok(energy(cut(own, 2000)) > 0.01 * energy(own));
});

test('each of several distances becomes a head of its own, equally loud, and the bed plays through the farthest', async () => {
  const { pack } = await load(SEVERAL_DISTANCES);
  const { head, nearHeads } = openHrtfPack(pack);
  const { distancesMetres } = describeHrtf(pack);
  assert.equal(distancesMetres, [0.25, 0.5, 2]);
  [...nearHeads, head].forEach((each, index) => {
    const [left, right] = earsOf(each, nearestIndex(each, [90, 0]), 1000);
    assertNear(left.db - right.db, 12.04 * nearShadow(distancesMetres[index]), 0.1);
    assertNear(earsOf(each, nearestIndex(each, [0, 0]), 1000)[0].db, -2.5, 2.5);
  });
  const far = await load({ ...SEVERAL_DISTANCES, directions: SEVERAL_DISTANCES.directions.slice(0, 84) });
  const input = planeWave(1, direction(70, 10), noise(2000));
  assert.equal(render(input, LINEAR, { packs: [pack] }), render(input, LINEAR, { packs: [far.pack] }));
});

test('a near source plays through the near head, and feeds a room as the bed does', async () => {
  const { pack } = await load(SEVERAL_DISTANCES);
  const heard = (packs, metres) =>
    render(
      [click(16000, 2000)],
      { order: 'none', sources: 1, 'source1-azimuth': 90, 'source1-distance': metres },
      { packs },
    );
  for (const metres of [0.25, 0.35, 0.5, 2]) {
    const [left, right] = heard([pack], metres).map((ear) => gainOf(ear, 1000, RATE).db);
    assertNear(left - right, 12.04 * nearShadow(metres), 0.5, `${metres} m`);
  }
  const lateShareDb = (ears, from) => decibels(energy(cut(ears, from + 1000)) / energy(ears));
  assertNear(
    lateShareDb(heard([room.pack], 1), 2000),
    lateShareDb(clickFrom([90, 0], room.pack, 0.4, {}, RATE, 0), LEAD_FRAMES),
    1.5,
  );
});

test('loudspeakers at unequal distances are one head, not several', async () => {
  const directions = rings().map(([azimuth, elevation]) => [azimuth, elevation, elevation === 0 ? 2 : 1.4]);
  const { measured, distancesMetres } = describeHrtf((await load({ directions })).pack);
  assert.equal([measured.length, distancesMetres], [62, []]);
});

test.run();
