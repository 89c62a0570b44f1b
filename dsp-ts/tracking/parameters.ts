import { Parameter } from '../parameters/parameter';

export const TRACKING_PARAMETERS: Parameter[] = [];
