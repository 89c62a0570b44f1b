// What a pack or the engine does to a sound, worked out without the importer's own arithmetic.
import * as assert from 'uvu/assert';
import { openHrtfPack } from '../../hrtf/pack/open-hrtf';
import { toyPulses } from '../../scripts/hrtf/toy-head';
import { direction } from '../support/signals';

export function assertNear(actual, expected, tolerance, what = '') {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${what}: ${actual} is not within ${tolerance} of ${expected}`);
}

/** Level in dB and phase in turns, of pulses {gain, seconds}. */
export function gainOfPulses(pulses, hz) {
  let [re, im] = [0, 0];
  for (const { gain, seconds } of pulses) {
    re += gain * Math.cos(2 * Math.PI * hz * seconds);
    im -= gain * Math.sin(2 * Math.PI * hz * seconds);
  }
  return { db: 10 * Math.log10(re * re + im * im), turns: Math.atan2(im, re) / (2 * Math.PI) };
}

export function gainOf(taps, hz, rate, delaySeconds = 0) {
  return gainOfPulses(
    Array.from(taps, (gain, tap) => ({ gain, seconds: tap / rate + delaySeconds })),
    hz,
  );
}

/** How much earlier `a` is than `b`, within half a period. */
export const leadUs = (a, b, hz) => (1e6 * (a.turns - b.turns - Math.round(a.turns - b.turns))) / hz;

export function nearestIndex(set, angles) {
  const unit = direction(...angles);
  const cosines = set.directions.map((other) => other.reduce((sum, value, axis) => sum + value * unit[axis], 0));
  return cosines.indexOf(Math.max(...cosines));
}

/** Both ears of a set's direction, with their delays. */
export function earsOf(set, index, hz) {
  return [2 * index, 2 * index + 1].map((row) =>
    gainOf(set.responses[row], hz, set.sampleRateHz, set.delaysSeconds[row]),
  );
}

export const headOf = ({ pack }) => openHrtfPack(pack).head;

/** The measured directions reproduce the toy head, up to one gain and one delay for the whole set. */
export function assertToyHead(head, { db = 0.1, us = 2, frequencies = [400, 3000, 9000] } = {}) {
  const probes = [
    [0, 0],
    [90, 0],
    [300, 30],
    [150, -30],
    [210, 60],
  ];
  const front = nearestIndex(head, probes[0]);
  const commonDb = earsOf(head, front, 400)[0].db - gainOfPulses(toyPulses(probes[0], 0), 400).db;
  const commonUs = leadUs(earsOf(head, front, 400)[0], gainOfPulses(toyPulses(probes[0], 0), 400), 400);
  for (const angles of probes) {
    for (const hz of frequencies) {
      earsOf(head, nearestIndex(head, angles), hz).forEach((heard, ear) => {
        const moved = toyPulses(angles, ear).map(({ gain, seconds }) => ({ gain, seconds: seconds - commonUs / 1e6 }));
        const wanted = gainOfPulses(moved, hz);
        assertNear(heard.db - commonDb, wanted.db, db, `dB at ${angles}, ear ${ear}, ${hz} Hz`);
        assertNear(leadUs(heard, wanted, hz), 0, us, `µs at ${angles}, ear ${ear}, ${hz} Hz`);
      });
    }
  }
}
