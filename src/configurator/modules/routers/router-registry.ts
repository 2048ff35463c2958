import { isDeepStrictEqual } from 'node:util';
import { getOrCreate, pick } from '../../../contract/collections.ts';
import { CHECK_IN_MS, type CheckIn } from '../../../contract/routers/link.ts';
import type { RouteAnswer, RouteRequest } from '../../../contract/routers/route-request.ts';
import type { Router } from '../../../contract/routers/router.ts';
import type { Log } from '../../../log/log.ts';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import { getItem } from '../../platform/changes/subject.ts';
import { updateRow } from '../../platform/database/rows.ts';
import { invalid } from '../../platform/refusal.ts';
import { freeName } from '../../platform/resources/names.ts';
import { createFrom } from '../../platform/resources/store.ts';
import { faultKey, setFault } from '../alarms/index.ts';
import type { LiveNetwork } from '../network/index.ts';
import { ReportedAnswerTimes } from './reported-answer-times.ts';
import { RouterOrder } from './router-order.ts';
import { routerStore } from './routers.ts';
import { ReportedSenders } from './unknown-senders.ts';

const LOST_AFTER_MS = 4 * CHECK_IN_MS;

export const BUILT_IN = 'Built-in router';

/** Memory is written down when it has moved by this share, or every check-in would be a write. */
const NOTABLE_SHARE = 0.1;

/** The routers as they run: which have checked in, and how to route by the built-in one. */
export class RouterRegistry {
  readonly order = new RouterOrder();
  readonly unknownSenders = new ReportedSenders();
  readonly answerTimes = new ReportedAnswerTimes();
  /** Set by whoever starts the built-in router. */
  routeByBuiltIn: ((request: RouteRequest) => Promise<RouteAnswer>) | undefined;
  readonly #storage: Storage;
  readonly #network: LiveNetwork;
  readonly #seenAt = new Map<number, number>();
  readonly #log: Log;
  /** The routers that have checked in with this process. */
  readonly #checkedIn = new Set<number>();
  #watchedAt = Date.now();

  constructor(storage: Storage, network: LiveNetwork, log: Log) {
    this.#log = log;
    this.#storage = storage;
    this.#network = network;
  }

  /** Gives the router's id. The address of an entry that exists is left as its administrator set it. */
  async checkIn(report: CheckIn, address: string, isBuiltIn: boolean): Promise<number> {
    const isIt = (router: Router): boolean => (isBuiltIn ? router.isBuiltIn : router.name === report.name);
    const known = this.#network.configuration.routers.find(isIt);
    if (known?.isBuiltIn && !isBuiltIn)
      throw invalid(['name'], 'That is the built-in router’s name. Choose another with --name.');
    const reported = {
      ...pick(report, ['state', 'sipPort', ...(isBuiltIn ? (['port', 'protocol'] as const) : [])]),
      isBuiltIn,
    };
    const isSame =
      known &&
      isDeepStrictEqual({ ...known, ...reported }, known) &&
      Math.abs(known.memory - report.memory) <= known.memory * NOTABLE_SHARE;
    const id = isSame
      ? known.id
      : await applyChange(this.#storage, OBSERVED, async (change) => {
          const draft = {
            ...pick(report, ['protocol', 'port']),
            address,
            name: await freeName(change.db, 'router', report.name),
          };
          const router =
            (await routerStore.read(change.db)).find(isIt) ?? (await createFrom(change, routerStore, draft));
          change.changing(routerStore, router);
          await updateRow(change.db, 'router', router.id, { ...reported, memory: report.memory });
          await setFault(change, faultKey({ kind: 'router', id: router.id }), undefined);
          return router.id;
        });
    if (!this.#checkedIn.has(id) || known?.state === 'UNAVAILABLE')
      this.#log.info({ router: report.name, address, sipPort: report.sipPort }, 'A router checked in');
    this.#checkedIn.add(id);
    this.unknownSenders.set(id, report.unknownSenders);
    this.answerTimes.set(id, report.answerTimes);
    this.markSeen(id);
    this.#storage.clusterSync.publishRouterSeen(id);
    return id;
  }

  markSeen(routerId: number): void {
    this.#seenAt.set(routerId, Date.now());
  }

  /** Run it about every second. */
  async markLost(now = Date.now()): Promise<void> {
    // After a stall of its own, the configurator cannot tell who was silent.
    if (now - this.#watchedAt > 2 * CHECK_IN_MS) this.#seenAt.clear();
    this.#watchedAt = now;
    for (const router of this.#network.configuration.routers) {
      if (
        router.state === 'UNAVAILABLE' ||
        now - getOrCreate(this.#seenAt, router.id, () => now) < LOST_AFTER_MS
      )
        continue;
      await applyChange(this.#storage, OBSERVED, async (change) => {
        change.changing(routerStore, await getItem(change.db, routerStore, router.id));
        await updateRow(change.db, 'router', router.id, { state: 'UNAVAILABLE', memory: 0 });
        await setFault(change, faultKey({ kind: 'router', id: router.id }), {
          source: router.name,
          name: 'Router lost',
          severity: 'CRITICAL',
          type: 'COMMUNICATIONS_ALARM',
          probableCause: 'COMMUNICATIONS_SUBSYSTEM_FAILURE',
          description: `It has not checked in for ${LOST_AFTER_MS / 1000} seconds. If it is still running, it routes by its last snapshot.`,
        });
      });
      this.#log.warn({ router: router.name, address: router.address }, 'A router stopped checking in');
    }
  }
}
