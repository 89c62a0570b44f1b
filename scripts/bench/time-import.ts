// The benchmark's rows for importing an HRTF.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { importHrtf } from '../../hrtf';
import { evenDirections, sampledPulses, toyPulses } from '../hrtf/toy-head';

const RATE_HZ = 48000;
const TAPS = 256;
const THIS_FILE = fileURLToPath(import.meta.url);

export interface ImportTime {
  directions: number;
  /** From reading the file to the finished pack, with the loading of h5wasm. */
  seconds: number;
  cpuSeconds: number;
  /** Of the whole process. */
  peakMegabytes: number;
}

/** Imports a generated SOFA file in a process of its own, so that the peak of memory is the import's. */
export async function timeImport(directions: number): Promise<ImportTime> {
  const folder = mkdtempSync(join(tmpdir(), 'cymba-import-'));
  try {
    const path = join(folder, 'head.sofa');
    writeFileSync(path, await denseSofa(directions));
    const printed = execFileSync(process.execPath, ['--import', import.meta.resolve('tsx'), THIS_FILE, path]);
    return { directions, ...JSON.parse(printed.toString()) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Deflated doubles with a noise floor, as in a measured file: clean ones would inflate and trim too easily. */
async function denseSofa(count: number): Promise<Uint8Array> {
  const { writeHdf5 } = await import('../hrtf/write-hdf5');
  const directions = evenDirections(count);
  const data = new Float64Array(count * 2 * TAPS);
  for (let row = 0; row < 2 * count; row++) {
    data.set(sampledPulses(toyPulses(directions[row >> 1], row & 1), RATE_HZ, TAPS), row * TAPS);
  }
  const noisy = data.map((sample, index) => sample + 1e-3 * ((Math.sin(index) * 1e6) % 1));
  return writeHdf5(
    { SOFAConventions: 'SimpleFreeFieldHRIR' },
    {
      'Data.IR': { shape: [count, 2, TAPS], data: noisy, chunks: [count >> 1, 1, TAPS / 2] },
      'Data.SamplingRate': { shape: [1], data: [RATE_HZ] },
      SourcePosition: {
        shape: [count, 3],
        data: directions.flatMap((angles) => [...angles, 1.5]),
        attributes: { Type: 'spherical' },
      },
    },
  );
}

if (process.argv[1] === THIS_FILE) {
  const [start, cpuBefore] = [performance.now(), process.cpuUsage()];
  await importHrtf(readFileSync(process.argv[2]), process.argv[2]);
  const { user, system } = process.cpuUsage(cpuBefore);
  const seconds = (performance.now() - start) / 1000;
  console.log(
    JSON.stringify({
      seconds,
      cpuSeconds: (user + system) / 1e6,
      peakMegabytes: process.resourceUsage().maxRSS / 1024,
    }),
  );
}
