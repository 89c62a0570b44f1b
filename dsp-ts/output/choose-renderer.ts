import { BinauralRenderer } from '../binaural/binaural-renderer';
import { Orientation } from '../field/orientation';
import { Bed } from '../input/bed';
import { Packs } from '../pack/packs';
import { Controls } from '../parameters/controls';
import { refuse } from '../refusal';
import { AmbisonicRenderer } from './ambisonic-renderer';
import { OUTPUT, OUTPUT_ORDER, OutputChoice } from './parameters';
import { Renderer } from './renderer';

/** @param inputOrder What `same` means as an output order. */
export function chooseRenderer(
  controls: Controls,
  packs: Packs,
  bed: Bed,
  orientation: Orientation,
  inputOrder: i32,
): Renderer {
  const output = controls.of(OUTPUT).index;
  if (output == OutputChoice.Binaural) return new BinauralRenderer(controls, packs, bed, orientation);
  if (output == OutputChoice.Speakers) refuse('This build has no loudspeaker output.');
  const order = controls.of(OUTPUT_ORDER).index;
  return new AmbisonicRenderer(order > 0 ? order : max(inputOrder, 1), bed, orientation);
}
