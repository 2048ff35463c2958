import { setImmediate } from 'node:timers/promises';
import type { Stepwise } from '../../engine/stepwise.ts';

const STEP = 4096;

/** A loop over very many items that lets other requests through every few milliseconds. `false` ends it early. */
export async function inSteps<Item>(items: Iterable<Item>, visit: (item: Item) => unknown): Promise<void> {
  let count = 0;
  for (const item of items) {
    if (visit(item) === false) return;
    if (++count % STEP === 0) await setImmediate();
  }
}

const SLICE_MS = 8;

/** Runs work that pauses to its end, and lets other requests through every few milliseconds. */
export async function finished<Result>(work: Stepwise<Result>): Promise<Result> {
  for (let since = performance.now(); ;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() - since < SLICE_MS) continue;
    await setImmediate();
    since = performance.now();
  }
}
