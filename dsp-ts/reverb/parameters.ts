import { Parameter } from '../parameters/parameter';

export const REVERB_GAIN = new Parameter(600, 'reverb-gain', 'Level', 'reverb')
  .number(-60, 24, 0, 'dB', 0.1)
  .says("The level of the reverb, which the sources' sends feed.");

export const REVERB_SIZE = new Parameter(601, 'reverb-size', 'Size', 'reverb')
  .number(4, 40, 15, 'm', 0.1)
  .inRatios()
  .says('The mean path between two echoes of the algorithmic reverb.');

export const REVERB_DECAY = new Parameter(602, 'reverb-decay', 'Decay', 'reverb')
  .number(0.2, 20, 1.5, 's', 0.01)
  .inRatios()
  .says('The time that the algorithmic reverb takes to fall by 60 dB.');

export const REVERB_DAMPING = new Parameter(603, 'reverb-damping', 'Damping', 'reverb')
  .number(0, 100, 50, '%', 1)
  .says('How much sooner the treble of the algorithmic reverb dies.');

export const ROOM_DIRECT = new Parameter(604, 'room-direct', 'Direct sound', 'reverb')
  .toggle(true)
  .setup()
  .says("Keeps the direct sound of a loaded room response. Turn it off to hear only the source's own.");

export const REVERB_PRESS = new Parameter(605, 'reverb-press', 'Press', 'reverb')
  .number(-90, 90, 0, '°', 0.1)
  .says('Leans the reverb towards its aim. Negative leaves it behind, as when the listener moves that way.');

export const REVERB_AIM_AZIMUTH = new Parameter(606, 'reverb-aim-azimuth', 'Aim azimuth', 'reverb')
  .angle()
  .says("Where the reverb's press points. Positive is left.");

export const REVERB_AIM_ELEVATION = new Parameter(607, 'reverb-aim-elevation', 'Aim elevation', 'reverb')
  .number(-90, 90, 0, '°', 0.1)
  .says("Where the reverb's press points. Positive is up.");

export const REVERB_PARAMETERS: Parameter[] = [
  REVERB_GAIN,
  REVERB_SIZE,
  REVERB_DECAY,
  REVERB_DAMPING,
  ROOM_DIRECT,
  REVERB_PRESS,
  REVERB_AIM_AZIMUTH,
  REVERB_AIM_ELEVATION,
];
