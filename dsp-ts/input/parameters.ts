import { Parameter } from '../parameters/parameter';

export enum Format {
  Ambix,
  N3d,
  Fuma,
  AFormat,
}

export const FORMAT = new Parameter(100, 'format', 'Format', 'input')
  .choice(['ambix', 'n3d', 'fuma', 'a-format'])
  .says('How the channels are ordered and scaled: AmbiX (ACN/SN3D), ACN/N3D, FuMa, or four capsules.');

export const ORDER_AUTO: i32 = 0;
export const ORDER_NONE: i32 = 1;

/** From index 2 on, the order is the index less one. */
export const ORDER = new Parameter(101, 'order', 'Order', 'input')
  .choice(['auto', 'none', '1', '2', '3', '4', '5', '6', '7'])
  .says('The ambisonic order of the bed. Auto follows the highest order that carries signal.');

export const INPUT_PARAMETERS: Parameter[] = [FORMAT, ORDER];
