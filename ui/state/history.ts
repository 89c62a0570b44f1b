import type { Values } from './table';

const MAX_STEPS = 200;

/** The user's own changes, for undo and redo. */
export class History {
  private steps: { before: Values; after: Values }[] = [];
  private doneCount = 0;

  get canUndo(): boolean {
    return this.doneCount > 0;
  }

  get canRedo(): boolean {
    return this.doneCount < this.steps.length;
  }

  record(before: Values, after: Values): void {
    if ([...before].every(([parameter, value]) => after.get(parameter) === value)) return;
    this.steps = [...this.steps.slice(0, this.doneCount), { before: new Map(before), after }].slice(-MAX_STEPS);
    this.doneCount = this.steps.length;
  }

  /** The values to restore: none at the start of history. */
  stepBack(): Values {
    return this.canUndo ? this.steps[--this.doneCount].before : new Map();
  }

  stepForward(): Values {
    return this.canRedo ? this.steps[this.doneCount++].after : new Map();
  }
}
