/** Work that pauses now and then, so that its caller can let other things run. */
export type Stepwise<Result> = Generator<undefined, Result>;

/** How many small items a loop handles between two pauses. */
export const STEP = 4096;

const SLICE_MS = 5;

export function withoutPausing<Result>(work: Stepwise<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Awaits `pause` every few milliseconds, and at the first step too, since the caller may already have used its slice. */
export async function inSlices<Result>(work: Stepwise<Result>, pause: () => Promise<void>): Promise<Result> {
  for (let since = -Infinity; ;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() - since < SLICE_MS) continue;
    await pause();
    since = performance.now();
  }
}
