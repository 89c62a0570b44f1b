import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { render } from '../../support/engine';
import { componentAt, cut, decibels, direction, noise, nullDepthDb, planeWave, RADIANS } from '../../support/signals';

const A_FORMAT = { output: 'ambisonic', format: 'a-format' };
const [FLU, FRD, BLD, BRU] = [
  [1, 1, 1],
  [1, -1, -1],
  [-1, 1, -1],
  [-1, -1, 1],
];
const facing = (capsule, from) => capsule.reduce((sum, part, i) => sum + part * from[i], 0) / Math.sqrt(3);

for (const [parameters, capsules] of [
  [{}, [FLU, FRD, BLD, BRU]],
  [{ 'capsule-order': 'flu-bld-bru-frd' }, [FLU, BLD, BRU, FRD]],
  [{ 'capsule-order': 'fld-fru-blu-brd' }, [FLU, FRD, BLD, BRU].map(([x, y, z]) => [x, y, -z])],
  [{ 'mic-position': 'upside-down' }, [FLU, FRD, BLD, BRU].map(([x, y, z]) => [x, -y, -z])],
  // The tip points ahead; the front faces the floor, or the sky.
  [{ 'mic-position': 'end-fire' }, [FLU, FRD, BLD, BRU].map(([x, y, z]) => [z, y, -x])],
  [{ 'mic-position': 'end-fire-inverted' }, [FLU, FRD, BLD, BRU].map(([x, y, z]) => [z, -y, x])],
]) {
  test(`coincident cardioids give the plane wave: ${JSON.stringify(parameters)}`, () => {
    const [from, sound] = [direction(50, 25), noise(1000)];
    const input = capsules.map((capsule) => sound.map((sample) => (sample * (1 + facing(capsule, from))) / 2));
    const output = render(input, { ...A_FORMAT, 'capsule-radius': 0, ...parameters });
    assert.ok(nullDepthDb(output, planeWave(1, from, sound)) < -110);
  });
}

/** W and X for a tone from the front, on capsules 15 mm from the centre. */
function spaced(hz, radiusSetting) {
  const input = [FLU, FRD, BLD, BRU].map((capsule) => {
    const cosine = facing(capsule, [1, 0, 0]);
    const early = (0.015 * cosine) / 343;
    return Float32Array.from(
      { length: 4800 },
      (_, i) => ((1 + cosine) / 2) * Math.sin(2 * Math.PI * hz * (i / 48000 + early)),
    );
  });
  const [w, , , x] = cut(render(input, { ...A_FORMAT, 'capsule-radius': radiusSetting }), 480).map((c) =>
    componentAt(c, hz),
  );
  return {
    levelsDb: [w, x].map(({ amplitude }) => 2 * decibels(amplitude)),
    apartDegrees: Math.abs(x.phase - w.phase) / RADIANS,
  };
}

test('the spacing filters keep pressure and velocity level and in phase up to 4 kHz', () => {
  for (const hz of [500, 1000, 2000, 4000]) {
    const { levelsDb, apartDegrees } = spaced(hz, 15);
    assert.ok(
      levelsDb.every((level) => Math.abs(level) < 1) && apartDegrees < 5,
      `${hz} Hz: ${levelsDb} dB, ${apartDegrees}°`,
    );
  }
  assert.ok(spaced(4000, 0).apartDegrees > 25);
});

test.run();
