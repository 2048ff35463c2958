import { Signal } from '../../api/signal.ts';

const MOST_STEPS_KEPT = 100;

export type Direction = 'undo' | 'redo';

/** What can be undone and what can be redone, each with the next step last. */
export class UndoHistory<Step> {
  readonly steps = new Signal<Record<Direction, readonly Step[]>>({ undo: [], redo: [] });
  readonly #asked: Direction[] = [];

  /** A new change leaves nothing to redo. */
  readonly record = (step: Step): void => {
    this.steps.set({ undo: [...this.steps.get().undo.slice(1 - MOST_STEPS_KEPT), step], redo: [] });
  };

  next(direction: Direction): Step | undefined {
    return this.steps.get()[direction].at(-1);
  }

  /** The step has been taken, and `reverse` would take it back. Without that, it is only forgotten. */
  taken(direction: Direction, step: Step, reverse?: Step): void {
    const steps = this.steps.get();
    const other = direction === 'undo' ? 'redo' : 'undo';
    this.steps.set({
      ...steps,
      [direction]: steps[direction].filter((one) => one !== step),
      [other]: reverse === undefined ? steps[other] : [...steps[other], reverse],
    });
  }

  /** Presses are worked off one at a time. One that fails cancels those behind it, which were meant to follow it. */
  async ask(direction: Direction, take: (direction: Direction) => Promise<void>): Promise<void> {
    if (this.#asked.push(direction) > 1) return;
    try {
      for (const asked of this.#asked) await take(asked);
    } finally {
      this.#asked.length = 0;
    }
  }
}
