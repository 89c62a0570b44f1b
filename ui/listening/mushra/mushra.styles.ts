import { css } from 'lit';
import { pageStyles } from '../styles';

export const mushraStyles = [
  pageStyles,
  css`
    .board {
      display: grid;
      grid-auto-flow: column;
      grid-auto-columns: minmax(2rem, 1fr);
      grid-template-columns: 7rem;
      padding: 1rem;
      border-radius: 0.5rem;
      /* The lines between the five grades, behind the sliders. */
      background:
        linear-gradient(var(--line) 1px, transparent 1px) 0 3rem / 100% 4rem repeat-y padding-box,
        var(--surface);
    }
    .column {
      display: grid;
      grid-template-rows: 2rem 20rem 3rem;
      place-items: end center;
    }
    output {
      align-self: start;
      font-weight: 600;
    }
    .grades {
      display: grid;
      height: 100%;
      place-items: center;
      color: var(--muted);
    }
    input[type='range'] {
      writing-mode: vertical-lr;
      direction: rtl;
      width: 2rem;
      /* The thumb's middle, not its edge, meets the ends of the scale. */
      height: calc(100% + 16px);
      margin: -8px 0;
    }
    input:focus-visible {
      outline: none;
    }
    .column:has(input:focus-visible) output {
      color: var(--accent);
    }
    .column button {
      min-width: 2.6rem;
    }
  `,
];
