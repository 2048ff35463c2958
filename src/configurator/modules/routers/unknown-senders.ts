import { groupBy } from '../../../contract/collections.ts';
import type { Router } from '../../../contract/routers/router.ts';
import type { UnknownSender } from '../../../contract/routers/unknown-sender.ts';

/** The unknown senders that each router last reported. */
export class ReportedSenders {
  readonly #byRouter = new Map<number, readonly UnknownSender[]>();

  set(routerId: number, senders: readonly UnknownSender[] = []): void {
    this.#byRouter.set(routerId, senders);
  }

  /** One for each address, the latest first. A router that is lost would never take its own back, so it does not count. */
  list(routers: readonly Router[]): UnknownSender[] {
    const all = routers
      .flatMap(({ id, state }) => (state === 'UNAVAILABLE' ? [] : (this.#byRouter.get(id) ?? [])))
      .sort((a, b) => b.lastSeenAt.localeCompare(a.lastSeenAt));
    return [...groupBy(all, ({ address }) => address).values()].map((same) =>
      same.reduce((latest, other) => ({ ...latest, count: latest.count + other.count })),
    );
  }
}
