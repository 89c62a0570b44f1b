import { Parameter } from '../parameters/parameter';

export const SPEAKER_PARAMETERS: Parameter[] = [];
