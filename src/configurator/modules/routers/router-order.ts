import { byId, type Identified } from '../../../contract/collections.ts';
import type { RouterPolicy } from '../../../contract/topology/router-policy.ts';
import type { RouterGroup } from '../../../contract/routers/router-group.ts';
import type { Router } from '../../../contract/routers/router.ts';

export type RouterChoice = Pick<RouterGroup, 'sets' | 'policyBetween' | 'policyWithin'>;

/** Puts a group's routers in order by its policies, and remembers what those need: who came first last time. */
export class RouterOrder {
  readonly #lastFirst = new Map<string, number>();

  /** Only routers that are answering calls. */
  of(key: string, { sets, policyBetween, policyWithin }: RouterChoice, all: readonly Router[]): Router[] {
    const working = byId(
      all.filter(
        ({ state, adminState }) =>
          adminState === 'UNLOCKED' && (state === 'AVAILABLE' || state === 'NOT_SYNC'),
      ),
    );
    const usable = sets
      .map(({ members }, index) => ({
        id: index,
        routers: members
          .toSorted((a, b) => a.priority - b.priority)
          .flatMap(({ routerId }) => working.get(routerId) ?? []),
      }))
      .filter((set) => set.routers.length > 0);
    return this.#arranged(key, policyBetween, usable).flatMap((set) =>
      this.#arranged(`${key} ${set.id}`, policyWithin, set.routers),
    );
  }

  #arranged<Item extends Identified>(key: string, policy: RouterPolicy, items: readonly Item[]): Item[] {
    const last = items.findIndex(({ id }) => id === this.#lastFirst.get(key));
    const start = {
      STICKY_PRIMARY: 0,
      STICKY_LAST_AVAILABLE: Math.max(0, last),
      ROUND_ROBIN: (last + 1) % items.length,
    }[policy];
    const arranged = [...items.slice(start), ...items.slice(0, start)];
    if (arranged[0]) this.#lastFirst.set(key, arranged[0].id);
    return arranged;
  }
}
