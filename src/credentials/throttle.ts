export const FREE_FAILURES = 10;
const LONGEST_WAIT_SECONDS = 60;
const FORGOTTEN_AFTER_MS = 15 * 60_000;
const MOST_KEYS = 10_000;

/** After some failures in a row, each further try must wait twice as long as the last. */
export class Throttle {
  readonly #failures = new Map<string, { readonly count: number; readonly at: number }>();

  /** In seconds. */
  waitFor(key: string, now: number): number {
    const failures = this.#failures.get(key);
    if (!failures || failures.count < FREE_FAILURES) return 0;
    const wait = Math.min(2 ** (failures.count - FREE_FAILURES), LONGEST_WAIT_SECONDS);
    return Math.max(0, Math.ceil(wait - (now - failures.at) / 1000));
  }

  failed(key: string, now: number): void {
    const last = this.#failures.get(key);
    this.#failures.delete(key);
    this.#failures.set(key, {
      count: last && now - last.at < FORGOTTEN_AFTER_MS ? last.count + 1 : 1,
      at: now,
    });
    const [oldest] = this.#failures.keys();
    if (this.#failures.size > MOST_KEYS && oldest !== undefined) this.#failures.delete(oldest);
  }

  succeeded(key: string): void {
    this.#failures.delete(key);
  }
}
