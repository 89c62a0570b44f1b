import { Parameter } from '../parameters/parameter';

export const SOURCE_PARAMETERS: Parameter[] = [];
