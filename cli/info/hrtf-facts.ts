import type { ByteSource } from '../../audio-files/source';
import { describeHrtf, type HrtfDescription } from '../../hrtf';
import { identify } from '../../hrtf/read/identify';
import { importHeadphones } from '../../presets/headphones';
import { readInput } from '../files/input';
import { loadHrtf } from '../pack-flags';
import type { Fact } from './command';

/** A SOFA file's signature can stand behind a block of the writer's own. */
const SIGNATURE_BYTES = 2 ** 17;

export async function hrtfFacts(source: ByteSource): Promise<Fact[]> {
  const { name } = source;
  const { kind, description } = identify(await source.read(0, SIGNATURE_BYTES));
  if (kind === 'other' || kind === 'audio') {
    const what = kind === 'other' && description ? `${description}, and ` : '';
    throw new Error(`${name} is ${what}neither an HRTF nor a WAV, W64, CAF, AIFF or FLAC file.`);
  }
  const bytes = await readInput(name);
  try {
    return headFacts(describeHrtf((await loadHrtf(bytes, name)).pack, name));
  } catch (failure) {
    // Headphone responses come in the same kinds of file.
    const { meta } = await importHeadphones(bytes, name).catch(() => Promise.reject(failure));
    return [
      ['Kind', `Headphone equalisation, ${meta.format}`],
      ['Credit', meta.credit],
    ];
  }
}

function headFacts(head: HrtfDescription): Fact[] {
  const { share, largestGapDegrees, lowestElevationDegrees, highestElevationDegrees } = head.coverage;
  const elevations = `from ${Math.round(lowestElevationDegrees)}° to ${Math.round(highestElevationDegrees)}°`;
  return [
    ['Kind', `HRTF set, ${head.format}, ${head.sampleRateHz} Hz`],
    ['Grid', `${head.measured.length} directions, at elevations ${elevations}`],
    [
      'Coverage',
      `${Math.round(100 * share)} % of the sphere; at most ${Math.round(largestGapDegrees)}° to a measurement`,
    ],
    ['Delay', `up to ${Math.round(head.largestInterauralDelayUs)} µs between the ears`],
    ['Distances', head.distancesMetres.map((metres) => `${Number(metres.toFixed(2))} m`).join(', ')],
    ['Room', head.roomSeconds > 0 && `${head.roomSeconds.toFixed(2)} s of reflections`],
    ['Credit', head.credit],
    ...head.notices.map((notice): Fact => ['Note', notice]),
  ];
}
