import { Fault } from '../file-error';
import type { Measurements } from '../hrir-set';
import { type Vector, fromAngles, unit } from '../sphere/vector';
import type { Dataset } from 'h5wasm';

export async function readSofa(bytes: Uint8Array): Promise<Measurements> {
  const h5 = await import('h5wasm');
  const { FS } = await h5.ready;
  FS.writeFile('/import.sofa', bytes);
  const file = new h5.File('/import.sofa', 'r');
  try {
    const data = file.get('Data.IR') as Dataset | null;
    if (!data?.shape || data.shape[1] !== 2) throw new Fault('holds no impulse responses for two ears');
    const numbers = (name: string): Float64Array => (file.get(name) as Dataset).value as Float64Array;
    const [count, , taps] = data.shape;
    const [samples, delays, positions] = ['Data.IR', 'Data.Delay', 'SourcePosition'].map(numbers);
    const sampleRateHz = numbers('Data.SamplingRate')[0];
    const isCartesian = (file.get('SourcePosition') as Dataset).attrs.Type.value === 'cartesian';
    const triples = Array.from({ length: count }, (_, at) => [...positions.subarray(3 * at, 3 * at + 3)] as Vector);
    const rows = { length: 2 * count };
    return {
      sampleRateHz,
      directions: triples.map((triple) => (isCartesian ? unit(triple) : fromAngles(triple[0], triple[1]))),
      responses: Array.from(rows, (_, row) => new Float32Array(samples.subarray(row * taps, (row + 1) * taps))),
      delaysSeconds: Float64Array.from(rows, (_, row) => delays[row % delays.length] / sampleRateHz),
      distancesMetres: [],
      format: 'SOFA SimpleFreeFieldHRIR',
      credit: '',
      notices: [],
    };
  } finally {
    file.close();
    FS.unlink('/import.sofa');
  }
}
