import { Parameter } from '../parameters/parameter';

export const TRANSFORM_PARAMETERS: Parameter[] = [];
