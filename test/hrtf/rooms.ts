// Toy heads at several distances and in a room.
import { sampledPulses, toyPulses } from '../../scripts/hrtf/toy-head';
import { seeded } from '../support/signals';
import { RATE, rings, TAPS, toyResponse } from './files';

const SIX = [
  [0, 0],
  [90, 0],
  [180, 0],
  [270, 0],
  [0, 90],
  [0, -90],
];

/** The shadow in dB doubles at 0.25 m, and the level follows 1/r. */
export const nearShadow = (metres) => 1 + (1 / metres - 1 / 2) / 3.5;

export const SEVERAL_DISTANCES = {
  directions: [2, 0.25, 0.5].flatMap((metres) => rings().map((angles) => [...angles, metres])),
  response: ([azimuth, elevation, metres], ear) => {
    const [{ gain, seconds }] = toyPulses([azimuth, elevation], ear);
    return sampledPulses([{ gain: gain ** nearShadow(metres) / metres, seconds }], RATE, TAPS);
  },
};

/** Noise that begins 8 ms after the direct sound, and falls by 60 dB in `decaySeconds`. */
export function inRoom({ decaySeconds = 0.3, level = 0.02, direct = 1, loudEar = undefined } = {}) {
  return {
    directions: SIX,
    response: (angles, ear, index) => {
      const random = seeded(10 * index + ear);
      const gain = loudEar === undefined || loudEar(angles) === ear ? level : level / 4;
      return toyResponse(angles, ear, RATE, Math.round(decaySeconds * RATE)).map(
        (tap, at) =>
          direct * tap + (at < 440 ? 0 : gain * (2 * random() - 1) * 10 ** ((-3 * at) / (decaySeconds * RATE))),
      );
    },
  };
}
