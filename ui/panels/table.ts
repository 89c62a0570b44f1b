import { html } from 'lit';
import './decoder-panel';
import './hrtf/hrtf-panel';
import './speakers/speakers-panel';
import './tracking/tracking-panel';

/**
 * The panels that are more than a list of their group's controls. Each fills a column 22 rem wide, which scrolls, and
 * can build on `control`, `controlsOf` and `packSlot`. One that shows state is a `Follower` of its own.
 */
export const PANELS: Record<string, () => unknown> = {
  decoder: () => html`<cy-decoder-panel></cy-decoder-panel>`,
  hrtf: () => html`<cy-hrtf-panel></cy-hrtf-panel>`,
  speakers: () => html`<cy-speakers-panel></cy-speakers-panel>`,
  tracking: () => html`<cy-tracking-panel></cy-tracking-panel>`,
};
