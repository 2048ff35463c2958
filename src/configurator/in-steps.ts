import { setImmediate } from 'node:timers/promises';

const STEP = 4096;

/** A loop over very many items that lets other requests through every few milliseconds. `false` ends it early. */
export async function inSteps<Item>(items: Iterable<Item>, visit: (item: Item) => unknown): Promise<void> {
  let count = 0;
  for (const item of items) {
    if (visit(item) === false) return;
    if (++count % STEP === 0) await setImmediate();
  }
}
