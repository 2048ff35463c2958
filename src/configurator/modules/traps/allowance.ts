/** Enough for a device that restarts and tells all that is wrong with it. */
export const MOST_AT_ONCE = 500;
export const MOST_PER_SECOND = 20;

/** How many more datagrams one node may send now: a token bucket. */
export class Allowance {
  #left = MOST_AT_ONCE;
  #at = performance.now();

  /** False if there is none left. */
  take(): boolean {
    const now = performance.now();
    this.#left = Math.min(MOST_AT_ONCE, this.#left + ((now - this.#at) / 1000) * MOST_PER_SECOND);
    this.#at = now;
    if (this.#left < 1) return false;
    this.#left--;
    return true;
  }

  charge(count: number): void {
    this.#left -= count;
  }
}
