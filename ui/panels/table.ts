import { html } from 'lit';
import './hrtf/hrtf-panel';

/**
 * The panels that are more than a list of their group's controls. Each fills a column 22 rem wide, which scrolls, and
 * can build on `control`, `controlsOf` and `packSlot`. One that shows state is a `Follower` of its own.
 */
export const PANELS: Record<string, () => unknown> = {
  hrtf: () => html`<cy-hrtf-panel></cy-hrtf-panel>`,
};
