import { readFileSync } from 'node:fs';
import h5wasm from 'h5wasm/node';
import { direction } from '../support/signals';

const TAPS = 64;

/** Writes a SOFA file of a toy head: one click an ear, louder and earlier on the source's side. Gives its bytes. */
export async function writeToyHead(path, organisation) {
  const angles = [-60, -30, 0, 30, 60].flatMap((elevation) =>
    Array.from({ length: 12 }, (_, step) => [30 * step, elevation]),
  );
  const responses = new Float64Array(angles.length * 2 * TAPS);
  angles.forEach(([azimuth, elevation], index) => {
    const leftness = direction(azimuth, elevation)[1];
    for (const [ear, side] of [leftness, -leftness].entries()) {
      responses[(2 * index + ear) * TAPS + Math.round(30 - 15 * side)] = 1 + 0.6 * side;
    }
  });

  await h5wasm.ready;
  const file = new h5wasm.File(path, 'w');
  const attributes = {
    Conventions: 'SOFA',
    SOFAConventions: 'SimpleFreeFieldHRIR',
    DataType: 'FIR',
    Organization: organisation,
  };
  for (const [name, text] of Object.entries(attributes)) file.create_attribute(name, text);
  file.create_dataset({ name: 'Data.IR', data: responses, shape: [angles.length, 2, TAPS] });
  file.create_dataset({ name: 'Data.SamplingRate', data: Float64Array.of(48000), shape: [1] });
  const positions = Float64Array.from(angles.flatMap((each) => [...each, 1.5]));
  file
    .create_dataset({ name: 'SourcePosition', data: positions, shape: [angles.length, 3] })
    .create_attribute('Type', 'spherical');
  file.close();
  return readFileSync(path);
}
