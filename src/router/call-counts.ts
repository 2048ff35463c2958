/**
 * A router's view of the calls on each limited element: what the configurator last counted, and the router's own calls
 * that it had not yet been handed. No call waits for the configurator.
 */
import { getOrCreate } from '../contract/collections.ts';
import type { SharedCounts } from '../contract/routers/link.ts';
import type { Call, Path } from '../engine/call.ts';
import { elementKey, type ElementKey } from '../engine/limits/capacities.ts';
import type { Counts } from '../engine/limits/counts.ts';
import { elementsOnPath } from '../engine/limits/used-elements.ts';
import type { Network } from '../engine/network.ts';
import { RecentTimes } from './recent-times.ts';

/** The calls of one batch of records. */
interface OwnCalls {
  readonly batchKey: string;
  readonly at: number;
  readonly calls: ReadonlyMap<ElementKey, number>;
}

/** The other routers' rate is too old to go by after this. */
const RATE_KNOWN_MS = 5000;

function add(counts: Map<ElementKey, number>, key: ElementKey, calls: number): void {
  counts.set(key, (counts.get(key) ?? 0) + calls);
}

export class CallCounts implements Counts {
  #now = 0;
  #routerCount = 1;
  #network: Network | undefined;
  #heardAt = 0;
  #shared = new Map<ElementKey, number>();
  #othersRates = new Map<ElementKey, number>();
  /** Oldest first. */
  readonly #batches: OwnCalls[] = [];
  #gathering = new Map<ElementKey, number>();
  /** The sum of `#batches` and `#gathering`. */
  readonly #own = new Map<ElementKey, number>();
  readonly #starts = new Map<ElementKey, RecentTimes>();

  /** Call it before each decision. */
  advance(network: Network, now: number): void {
    this.#now = now;
    if (network !== this.#network) this.#follow(network);
    // Without the configurator no end is heard of, so every call lapses as an unreported one does.
    const lapsedBefore = now - network.configuration.callSettings.unreportedSeconds * 1000;
    while (this.#batches[0] && this.#batches[0].at < lapsedBefore) this.#dropOldestBatch();
    if (this.#heardAt < lapsedBefore && this.#shared.size > 0) this.#shared.clear();
  }

  callsOn(key: ElementKey): number {
    return (this.#shared.get(key) ?? 0) + (this.#own.get(key) ?? 0);
  }

  /** Each router may always use its even share of the limit, and beyond that what the others leave. */
  callsPerSecondOn(key: ElementKey, limit: number): number {
    const own = this.#starts.get(key)?.countAfter(this.#now - 1000) ?? 0;
    const others = this.#now - this.#heardAt < RATE_KNOWN_MS ? (this.#othersRates.get(key) ?? 0) : 0;
    return own + Math.min(others, limit - Math.ceil(limit / this.#routerCount));
  }

  /** A call counts from now, on its first route. */
  count(network: Network, { nodeId, peerConnectionId: incomingId }: Call, path: Path): void {
    const { capacities, topology } = network;
    if (capacities.size === 0) return;
    const peerOf = (id: number | null): ElementKey =>
      elementKey('voipPeer', topology.peerConnections.get(id ?? 0)?.voipPeerId ?? 0);
    const hold = (key: ElementKey): void => {
      if ((capacities.get(key)?.maxCalls ?? null) === null) return;
      add(this.#gathering, key, 1);
      add(this.#own, key, 1);
    };
    for (const key of [...elementsOnPath(nodeId, path), peerOf(path.peerConnectionId)]) {
      hold(key);
      if ((capacities.get(key)?.maxCallsPerSecond ?? null) !== null)
        getOrCreate(this.#starts, key, () => new RecentTimes(RATE_KNOWN_MS)).add(this.#now);
    }
    if (incomingId === null) return;
    hold(elementKey('peerConnection', incomingId));
    hold(peerOf(incomingId));
  }

  /** The calls that were counted since the last batch are in this one. */
  closeBatch(batchKey: string): void {
    if (this.#gathering.size === 0) return;
    this.#batches.push({ batchKey, at: this.#now, calls: this.#gathering });
    this.#gathering = new Map();
  }

  take({ batchKey, second, elements }: SharedCounts, heardAt: number): void {
    while (this.#batches[0] && this.#batches[0].batchKey <= batchKey) this.#dropOldestBatch();
    this.#heardAt = heardAt;
    this.#shared = new Map(elements.map(([key, calls]) => [key, calls]));
    this.#othersRates = new Map();
    for (const [key, , started] of elements) {
      const starts = this.#starts.get(key);
      const own = starts ? starts.countAfter(second * 1000 - 1) - starts.countAfter(second * 1000 + 999) : 0;
      if (started > own) this.#othersRates.set(key, started - own);
    }
  }

  /** All that it knows, in the form that `take` reads after a restart. */
  toShared(): SharedCounts {
    const keys = new Set([...this.#shared.keys(), ...this.#own.keys()]);
    return { batchKey: '', second: 0, elements: [...keys].map((key) => [key, this.callsOn(key), 0]) };
  }

  #follow(network: Network): void {
    this.#network = network;
    const working = network.configuration.routers.filter(
      ({ state, adminState }) => state !== 'UNAVAILABLE' && adminState !== 'LOCKED',
    );
    this.#routerCount = Math.max(1, working.length);
    for (const key of this.#starts.keys()) if (!network.capacities.has(key)) this.#starts.delete(key);
  }

  #dropOldestBatch(): void {
    for (const [key, calls] of this.#batches.shift()?.calls ?? []) {
      add(this.#own, key, -calls);
      if (this.#own.get(key) === 0) this.#own.delete(key);
    }
  }
}
