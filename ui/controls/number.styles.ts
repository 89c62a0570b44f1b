import { css } from 'lit';

export const numberStyles = css`
  :host {
    display: grid;
    grid-template-columns: minmax(0, 7.5rem) minmax(3rem, 1fr) 5rem;
    align-items: center;
    column-gap: 0.4rem;
  }
  :host([compact]) {
    grid-template-columns: minmax(0, 1fr);
    justify-items: center;
  }
  [role='slider'] {
    height: 2rem;
    border-radius: 0.35rem;
    cursor: ew-resize;
    touch-action: none;
    padding: 0 0.4rem;
  }
  :host([compact]) [role='slider'] {
    width: 3.3rem;
    height: 3.1rem;
    padding: 0;
    cursor: ns-resize;
  }
  :host(:not([compact])) .label {
    line-height: 1.1;
  }
  :host([compact]) .label {
    font-size: 0.92rem;
    max-width: 100%;
  }
  svg {
    display: block;
    width: 100%;
    height: 100%;
    overflow: visible;
    fill: none;
    stroke-linecap: round;
    stroke-width: 3;
  }
  .track {
    stroke: var(--track);
  }
  .fill {
    stroke: var(--accent);
  }
  .cap {
    fill: var(--raised);
  }
  [role='slider']:hover .cap {
    fill: var(--hover);
  }
  .pointer {
    stroke: var(--text);
    stroke-width: 2.2;
  }
  .thumb {
    fill: var(--text);
  }
  input {
    width: 100%;
    padding: 0 0.3rem;
    text-align: right;
    background: none;
  }
  :host([compact]) input {
    height: 1.6rem;
    padding: 0;
    text-align: center;
  }
  input:hover,
  input:focus {
    background: var(--raised);
  }
  input[aria-invalid='true'] {
    outline: 2px solid var(--alarm);
  }
`;
