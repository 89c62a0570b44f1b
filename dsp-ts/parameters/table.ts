import { LISTENER_PARAMETERS } from '../binaural/listener/parameters';
import { DECODER_PARAMETERS } from '../binaural/parameters';
import { ROTATION_PARAMETERS } from '../field/parameters';
import { INPUT_PARAMETERS } from '../input/parameters';
import { OUTPUT_PARAMETERS } from '../output/parameters';
import { REVERB_PARAMETERS } from '../reverb/parameters';
import { SOURCE_PARAMETERS } from '../sources/parameters';
import { SPEAKER_PARAMETERS } from '../speakers/parameters';
import { TRACKING_PARAMETERS } from '../tracking/parameters';
import { TRANSFORM_PARAMETERS } from '../transforms/parameters';
import { Parameter } from './parameter';

const STAGES: Parameter[][] = [
  INPUT_PARAMETERS,
  ROTATION_PARAMETERS,
  TRANSFORM_PARAMETERS,
  TRACKING_PARAMETERS,
  DECODER_PARAMETERS,
  LISTENER_PARAMETERS,
  OUTPUT_PARAMETERS,
  SPEAKER_PARAMETERS,
  REVERB_PARAMETERS,
  SOURCE_PARAMETERS,
];

/** Every parameter. Each stage of the signal path keeps its rows in its own `parameters.ts`. */
export const PARAMETERS: Parameter[] = STAGES.flat();

/** The row of the table with this id, or -1. */
export function rowWithId(id: i32): i32 {
  for (let row = 0; row < PARAMETERS.length; row++) if (PARAMETERS[row].id == id) return row;
  return -1;
}

/** The row with this name, or -1. */
export function rowNamed(name: string): i32 {
  for (let row = 0; row < PARAMETERS.length; row++) if (PARAMETERS[row].name == name) return row;
  return -1;
}
