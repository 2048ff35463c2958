/** The times at which something happened in the last few seconds, in milliseconds. */
export class RecentTimes {
  readonly #keptMs: number;
  #times: number[] = [];

  constructor(keptMs: number) {
    this.#keptMs = keptMs;
  }

  add(time: number): void {
    // After the clock was set back, the times ahead of it would count for too long.
    if (time < (this.#times.at(-1) ?? 0)) this.#times = [];
    if ((this.#times[0] ?? time) < time - 2 * this.#keptMs)
      this.#times = this.#times.slice(this.#times.length - this.countAfter(time - this.#keptMs));
    this.#times.push(time);
  }

  countAfter(time: number): number {
    let low = 0;
    for (let high = this.#times.length; low < high;) {
      const middle = (low + high) >>> 1;
      if ((this.#times[middle] ?? 0) > time) high = middle;
      else low = middle + 1;
    }
    return this.#times.length - low;
  }
}
