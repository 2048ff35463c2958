import type { AnswerTimes } from '../contract/routers/answer-times.ts';

const BOUNDS_MS = [0.1, 0.25, 0.5, 1, 2.5, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000];

/** Counts the times taken to answer INVITEs. `add` runs for every call, and allocates nothing. */
export class AnswerHistogram {
  /** The last is for times beyond every bound. */
  readonly #counts = new Float64Array(BOUNDS_MS.length + 1);
  #totalMs = 0;

  add(ms: number): void {
    let index = 0;
    while (ms > (BOUNDS_MS[index] ?? Infinity)) index++;
    this.#counts[index] = (this.#counts[index] ?? 0) + 1;
    this.#totalMs += ms;
  }

  read(): AnswerTimes {
    const countOfFirst = (length: number): number =>
      this.#counts.subarray(0, length).reduce((sum, count) => sum + count, 0);
    return {
      buckets: BOUNDS_MS.map((ms, index) => ({ seconds: ms / 1000, count: countOfFirst(index + 1) })),
      count: countOfFirst(this.#counts.length),
      totalSeconds: this.#totalMs / 1000,
    };
  }
}
