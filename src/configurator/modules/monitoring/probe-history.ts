/** What the recent probes of one element say of its outage and its alarm. */

/** A third outage within so many probes is flapping. */
const FLAPPING_SPAN = 120;
const FLAPPING_OUTAGES = 3;

/** How many times longer a flapping element must answer before its alarm clears. */
const STEADY_FACTOR = 5;

export class ProbeHistory {
  #probes = 0;
  #misses = 0;
  #answers = 0;
  #outagesAt: number[] = [];

  add(isAnswered: boolean): void {
    this.#probes++;
    this.#misses = isAnswered ? 0 : this.#misses + 1;
    this.#answers = isAnswered ? this.#answers + 1 : 0;
  }

  isOut(missesForOutage: number): boolean {
    return this.#misses >= missesForOutage;
  }

  /** One answer lets calls through again, but the alarm waits for as many as it took misses. */
  isSteady(missesForOutage: number, isFlapping: boolean): boolean {
    return this.#answers >= missesForOutage * (isFlapping ? STEADY_FACTOR : 1);
  }

  /** Notes that an outage begins, and says whether it is one of many. */
  beginOutage(): boolean {
    this.#outagesAt = [...this.#outagesAt.filter((at) => at > this.#probes - FLAPPING_SPAN), this.#probes];
    return this.#outagesAt.length >= FLAPPING_OUTAGES;
  }
}
