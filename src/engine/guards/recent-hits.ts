/** A call that a guard counts. */
export interface Hit {
  readonly at: number;
  /** The same for each question about one call. */
  readonly key: number;
}

/** Long enough for a route to ring out before the node asks again. */
export const SAME_CALL_MS = 180_000;

export const MOST_HITS = 50_000;
const KEPT_WHEN_FULL = 0.75 * MOST_HITS;
const NONE: readonly Hit[] = [];

function indexAfter(hits: readonly Hit[], time: number): number {
  let index = 0;
  while ((hits[index]?.at ?? Infinity) <= time && index < hits.length) index++;
  return index;
}

/** The hits of each caller, oldest first, in bounded memory. */
export class RecentHits {
  readonly #byCaller = new Map<string, Hit[]>();
  #size = 0;

  of(caller: string): readonly Hit[] {
    return this.#byCaller.get(caller) ?? NONE;
  }

  countAfter(caller: string, time: number): number {
    const hits = this.of(caller);
    return hits.length - indexAfter(hits, time);
  }

  has(caller: string, hit: Hit): boolean {
    for (const { key, at } of this.of(caller))
      if (key === hit.key && Math.abs(hit.at - at) < SAME_CALL_MS) return true;
    return false;
  }

  /** Hits up to `windowStart` no longer count. */
  add(caller: string, hit: Hit, windowStart: number): void {
    if (this.#size >= MOST_HITS) this.#makeRoom(windowStart);
    this.dropUpTo(caller, windowStart);
    const hits = this.#byCaller.get(caller);
    if (hits) hits.splice(hits.findLastIndex(({ at }) => at <= hit.at) + 1, 0, hit);
    else this.#byCaller.set(caller, [hit]);
    this.#size++;
  }

  dropUpTo(caller: string, time: number): void {
    const hits = this.#byCaller.get(caller);
    const count = hits ? indexAfter(hits, time) : 0;
    if (!hits || count === 0) return;
    this.#size -= count;
    if (count === hits.length) this.#byCaller.delete(caller);
    else hits.splice(0, count);
  }

  /** Callers with the fewest hits go first, and of those the oldest. Made-up numbers thus push out each other. */
  #makeRoom(windowStart: number): void {
    const byCount: (string[] | undefined)[] = [];
    for (const [caller, hits] of this.#byCaller) {
      if ((hits[0]?.at ?? 0) <= windowStart) this.dropUpTo(caller, windowStart);
      (byCount[hits.length] ??= []).push(caller);
    }
    for (const callers of byCount)
      for (const caller of callers ?? []) {
        if (this.#size <= KEPT_WHEN_FULL) return;
        this.dropUpTo(caller, Infinity);
      }
  }
}
