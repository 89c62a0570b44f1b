import { DECODER_PARAMETERS } from '../binaural/parameters';
import { ROTATION_PARAMETERS } from '../field/parameters';
import { INPUT_PARAMETERS } from '../input/parameters';
import { OUTPUT_PARAMETERS } from '../output/parameters';
import { Parameter } from './parameter';

const STAGES: Parameter[][] = [INPUT_PARAMETERS, ROTATION_PARAMETERS, DECODER_PARAMETERS, OUTPUT_PARAMETERS];

/** Every parameter, in the order of the signal path. Each stage keeps its rows in its own `parameters.ts`. */
export const PARAMETERS: Parameter[] = STAGES.flat();
