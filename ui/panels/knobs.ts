import { css, html, type TemplateResult } from 'lit';
import type { Parameter } from '../../dsp-ts/parameters/parameter';
import { control } from '../controls/control';

export const knobStyles = css`
  .knobs {
    display: grid;
    grid-template-columns: repeat(4, minmax(0, 1fr));
    gap: 0.4rem 0;
  }
  .note {
    font-size: 0.9rem;
    color: var(--muted);
  }
`;

/** Knobs in rows of four, by the labels to show. */
export function knobs(labelled: Record<string, Parameter>): TemplateResult {
  const each = Object.entries(labelled).map(([label, parameter]) => control(parameter, { label, compact: true }));
  return html`<div class="knobs">${each}</div>`;
}
