import { MOST_UNKNOWN_SENDERS, type UnknownSender } from '../contract/routers/unknown-sender.ts';
import type { Log } from '../log/log.ts';
import { RefusalLog } from '../log/refusal-log.ts';
import type { Sender } from '../sip/request.ts';
import type { View } from './replica.ts';

const KEPT_MS = 24 * 3_600_000;

/** Who has been refused for having no routing interface. Only the latest few are kept, so a scan fills no memory. */
export class UnknownSenders {
  readonly #log: RefusalLog;
  readonly #byAddress = new Map<
    string,
    { readonly port: number; readonly count: number; readonly at: number }
  >();

  constructor(log: Log) {
    this.#log = new RefusalLog(log, 'Refused SIP from an unknown address');
  }

  add({ address, port }: Sender, method: string): void {
    this.#log.add(address, { port, method });
    const count = (this.#byAddress.get(address)?.count ?? 0) + 1;
    this.#byAddress.delete(address);
    this.#byAddress.set(address, { port, count, at: Date.now() });
    const [oldest = ''] = this.#byAddress.keys();
    if (this.#byAddress.size > MOST_UNKNOWN_SENDERS) this.#byAddress.delete(oldest);
  }

  /** Forgets those that have become a node's, or have been silent for a day. */
  list(view: View | undefined): UnknownSender[] {
    for (const [address, { port, at }] of this.#byAddress)
      if (at < Date.now() - KEPT_MS || view?.interfaces.nodeAt(address, port, port) !== undefined)
        this.#byAddress.delete(address);
    return [...this.#byAddress].map(([address, { port, count, at }]) => ({
      address,
      port,
      count,
      lastSeenAt: new Date(at).toISOString(),
    }));
  }

  flushLog(): void {
    this.#log.flush();
  }
}
