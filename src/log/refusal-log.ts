import type { Log, LogFields } from './log.ts';

const PERIOD_MS = 60_000;
const MOST_ADDRESSES = 20;

/** Logs one kind of refusal, once a minute for each of a few addresses. The rest are counted, so a flood fills neither disk nor memory. */
export class RefusalLog {
  readonly #log: Log;
  readonly #message: string;
  readonly #leftOutByAddress = new Map<string, number>();
  #leftOutFromOthers = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(log: Log, message: string) {
    this.#log = log;
    this.#message = message;
  }

  add(address: string, fields: LogFields = {}): void {
    this.#timer ??= setTimeout(() => this.flush(), PERIOD_MS).unref();
    const leftOut = this.#leftOutByAddress.get(address);
    if (leftOut !== undefined) this.#leftOutByAddress.set(address, leftOut + 1);
    else if (this.#leftOutByAddress.size >= MOST_ADDRESSES) this.#leftOutFromOthers++;
    else {
      this.#leftOutByAddress.set(address, 0);
      this.#log.warn({ address, ...fields }, this.#message);
    }
  }

  /** Says how many were left out, and begins a new period. Call it on stopping too. */
  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    for (const [address, leftOut] of this.#leftOutByAddress)
      if (leftOut > 0) this.#log.warn({ address, leftOut }, `${this.#message}, repeatedly`);
    if (this.#leftOutFromOthers > 0)
      this.#log.warn({ leftOut: this.#leftOutFromOthers }, `${this.#message}, from more addresses`);
    this.#leftOutByAddress.clear();
    this.#leftOutFromOthers = 0;
  }
}

/** The configurator, a router and the relay all say it in these words, so that one filter finds them. */
export const SIGN_IN_REFUSED = 'Refused a sign-in';
