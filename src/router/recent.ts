/** RFC 3261 lets a request be sent again for 32 seconds. */
const KEPT_MS = 32_000;

/** Past this many in that time, the oldest are forgotten sooner. */
const MOST_KEPT = 100_000;

/** Answers that were given lately, so that a request which comes again gets the same one and is recorded once. */
export class Recent<Value> {
  #newer = new Map<string, Value>();
  #older = new Map<string, Value>();
  #turnedAt = Date.now();

  get(key: string): Value | undefined {
    const now = Date.now();
    if (now - this.#turnedAt > KEPT_MS || this.#newer.size >= MOST_KEPT) {
      this.#older = now - this.#turnedAt > 2 * KEPT_MS ? new Map<string, Value>() : this.#newer;
      this.#newer = new Map();
      this.#turnedAt = now;
    }
    return this.#newer.get(key) ?? this.#older.get(key);
  }

  set(key: string, value: Value): void {
    this.#newer.set(key, value);
  }
}
