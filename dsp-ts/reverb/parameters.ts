import { Parameter } from '../parameters/parameter';

export const REVERB_PARAMETERS: Parameter[] = [];
