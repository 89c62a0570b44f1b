import { html, type TemplateResult } from 'lit';

/** A row of tabs, and under it the page that is open. */
export function tabbed(
  pages: Record<string, () => unknown>,
  open: string,
  choose: (name: string) => void,
): TemplateResult {
  const tab = (name: string): TemplateResult =>
    html`<button class="quiet" aria-pressed=${name === open} @click=${() => choose(name)}>${name}</button>`;
  return html`<div class="stack">
    <div class="row">${Object.keys(pages).map(tab)}</div>
    ${pages[open]()}
  </div>`;
}
