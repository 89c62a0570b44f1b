import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { Follower } from '../element';
import { iconButton } from '../icons';
import { chooseFile } from '../packs/files';
import { parameters } from '../session';
import { baseStyles } from '../styles';
import { applyPreset, FACTORY_COUNT, isPlaying, loadPresetFile, presets, savePreset } from './presets';

/** Names the preset that the controls now match, if any: automation, undo and A/B cannot make it stale. */
@customElement('cy-preset-menu')
export class PresetMenu extends Follower {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: flex;
        gap: 0.15rem;
      }
      select {
        width: 17rem;
        margin-right: 0.2rem;
      }
      dialog {
        width: 22rem;
        padding: 1.2rem;
        border: 1px solid var(--track);
        border-radius: 0.6rem;
        color: inherit;
        background: var(--surface);
      }
      dialog .row {
        justify-content: end;
      }
    `,
  ];

  @query('dialog') private dialog!: HTMLDialogElement;
  @query('input') private nameField!: HTMLInputElement;
  protected override follows = [parameters];

  override render(): TemplateResult {
    const playing = presets.findLastIndex(isPlaying);
    const options = presets.map(
      ({ name }, at) => html`<option value=${at} .selected=${live(at === playing)}>${name}</option>`,
    );
    return html`
      <select
        aria-label="Preset"
        data-help=${presets[playing]?.description || 'Choose a preset. Undo brings these settings back.'}
        @change=${(event: Event) => applyPreset(presets[Number((event.target as HTMLSelectElement).value)])}
      >
        <option disabled hidden .selected=${live(playing < 0)}>Custom</option>
        ${options.slice(0, FACTORY_COUNT)}
        ${options.length > FACTORY_COUNT ? html`<optgroup label="Yours">${options.slice(FACTORY_COUNT)}</optgroup>` : nothing}
      </select>
      ${iconButton('open', 'Load a preset file', () => chooseFile(['.json'], loadPresetFile))}
      ${iconButton('save', 'Save these settings as a preset file', () => this.askForName())}
      <dialog aria-label="Save a preset">
        <div class="stack">
          <label class="stack"
            >Name of the preset <input value="My preset" maxlength="80" @keydown=${this.nameKey}
          /></label>
          <div class="row">
            <button class="quiet" @click=${() => this.dialog.close()}>Cancel</button>
            <button @click=${this.save}>Save</button>
          </div>
        </div>
      </dialog>
    `;
  }

  private askForName(): void {
    this.dialog.showModal();
    this.nameField.select();
  }

  private nameKey(event: KeyboardEvent): void {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    this.save();
  }

  private save(): void {
    savePreset(this.nameField.value.trim() || 'My preset');
    this.dialog.close();
    this.requestUpdate();
  }
}
