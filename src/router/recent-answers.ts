/** RFC 3261 lets a request be sent again for 32 seconds. */
const KEPT_MS = 32_000;

/** Past this many in that time, the oldest are forgotten sooner. */
const MOST_KEPT = 100_000;

/** Answers that were given lately, so that a request which comes again gets the same one and is recorded once. */
export class RecentAnswers<Value> {
  #newer = new Map<string, Value>();
  #older = new Map<string, Value>();
  #rotatedAt = Date.now();

  get(key: string): Value | undefined {
    const now = Date.now();
    if (now - this.#rotatedAt > KEPT_MS || this.#newer.size >= MOST_KEPT) {
      this.#older = now - this.#rotatedAt > 2 * KEPT_MS ? new Map<string, Value>() : this.#newer;
      this.#newer = new Map();
      this.#rotatedAt = now;
    }
    return this.#newer.get(key) ?? this.#older.get(key);
  }

  set(key: string, value: Value): void {
    this.#newer.set(key, value);
  }
}
