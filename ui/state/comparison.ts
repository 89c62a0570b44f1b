import { History } from './history';
import type { Parameters } from './parameters';
import type { Settings } from './settings';
import { SOUND_PARAMETERS } from './table';

/** A/B: two sets of values, each with its own undo history. The one that is silent lives in the settings. */
export class Comparison {
  private otherHistory = new History();

  constructor(
    private readonly parameters: Parameters,
    private readonly settings: Settings,
  ) {}

  get slot(): 'A' | 'B' {
    return this.settings.now.slot === 'B' ? 'B' : 'A';
  }

  /** The second slot starts as a copy of the first. */
  choose(slot: 'A' | 'B'): void {
    if (slot === this.slot) return;
    const { parameters, settings } = this;
    const { otherSlot } = settings.now;
    settings.change({ slot, otherSlot: this.playing() });
    [parameters.history, this.otherHistory] = [this.otherHistory, parameters.history];
    const kept = SOUND_PARAMETERS.filter(({ name }) => typeof otherSlot[name] === 'number');
    parameters.setAll(
      kept.map((parameter) => [parameter, Number(otherSlot[parameter.name])]),
      false,
    );
  }

  copyToOther(): void {
    this.otherHistory = new History();
    this.settings.change({ otherSlot: this.playing() });
  }

  private playing(): Record<string, number> {
    return Object.fromEntries(SOUND_PARAMETERS.map((parameter) => [parameter.name, this.parameters.get(parameter)]));
  }
}
