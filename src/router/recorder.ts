import { randomBytes } from 'node:crypto';
import { getOrCreate } from '../contract/collections.ts';
import type { GuardTrip, SharedHit } from '../contract/limits/guard-callers.ts';
import { partsOf } from '../engine/call-parts.ts';
import type { Call } from '../engine/call.ts';
import { outcomeOf } from '../engine/outcome.ts';
import {
  BATCH_VERSION,
  tallyOf,
  type BatchHeading,
  type RuleMatch,
  type Tally,
  type TransitNote,
} from '../engine/records/batch.ts';
import { recordOf } from '../engine/records/call-record.ts';
import type { RoutingResult } from './call-handler.ts';
import type { View } from './replica.ts';

const GATHER_MS = 200;
const MOST_RECORDS = 2000;

/** With `MOST_RECORDS`, this keeps a batch well under what the configurator takes. */
const MOST_CHARACTERS = 4_000_000;

/** Gathers call records, tallies and events into batches. */
export class Recorder {
  readonly #onBatch: (key: string, text: string) => void;
  readonly #run = randomBytes(4).toString('hex');
  #batches = 0;
  #records: string[] = [];
  #characters = 0;
  #tallies = new Map<string, Tally>();
  #matches: RuleMatch[] = [];
  #transits = new Map<string, TransitNote>();
  #hits: SharedHit[] = [];
  #trips = new Map<string, GuardTrip>();
  #timer: NodeJS.Timeout | undefined;

  /** A batch's key sorts after those before it. */
  constructor(onBatch: (key: string, text: string) => void) {
    this.#onBatch = onBatch;
  }

  record({ network, keptHeaders }: View, call: Call, { decision, status }: RoutingResult, at: number): void {
    const { routes, eventRuleIds } = decision;
    const [first, second, third] = routes;
    let key = `${Math.floor(at / 60_000)} ${call.nodeId} ${call.peerConnectionId ?? 0} `;
    if (first) {
      key += `${first.actionId} ${second?.actionId ?? 0} ${third?.actionId ?? 0} ${first.path.peerConnectionId ?? -first.path.nodeId}`;
      for (const hop of first.path.hops) key += ` ${hop.connectionId}`;
    } else key += `${outcomeOf(decision)} ${decision.discard?.ruleId ?? 0}`;
    const tally = this.#tallies.get(key);
    if (tally) tally.count++;
    else this.#tallies.set(key, tallyOf(call, decision, at, 1));

    for (const ruleId of eventRuleIds)
      this.#matches.push({ at, ruleId, nodeId: call.nodeId, views: [decision.call, call].map(partsOf) });
    if (network.configuration.callSettings.isEnabled) {
      const line = JSON.stringify(recordOf(call, decision, status, at, keptHeaders));
      this.#records.push(line);
      this.#characters += line.length;
    }
    this.#scheduleFlush();
  }

  recordRefusal(nodeId: number | null, at: number): void {
    const fresh = (): Tally => ({
      at,
      nodeId,
      peerConnectionId: null,
      outcome: 'REFUSED',
      matches: [],
      count: 0,
    });
    getOrCreate(this.#tallies, `${Math.floor(at / 60_000)} ${nodeId ?? 0}`, fresh).count++;
    this.#scheduleFlush();
  }

  recordTransit(transit: TransitNote): void {
    this.#transits.set(`${transit.nodeId} ${transit.connectionId}`, transit);
    this.#scheduleFlush();
  }

  /** Its call's record follows, and sees to the flush. */
  recordHit(hit: SharedHit): void {
    this.#hits.push(hit);
  }

  recordTrip(trip: GuardTrip): void {
    const key = `${trip.guardId} ${trip.since} ${trip.caller}`;
    getOrCreate(this.#trips, key, () => ({ ...trip, newCalls: 0 })).newCalls += trip.newCalls;
    this.#timer ??= setTimeout(() => this.flush(), GATHER_MS);
  }

  #scheduleFlush(): void {
    if (this.#records.length >= MOST_RECORDS || this.#characters >= MOST_CHARACTERS) this.flush();
    else this.#timer ??= setTimeout(() => this.flush(), GATHER_MS);
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#tallies.size === 0 && this.#transits.size === 0 && this.#trips.size === 0) return;
    const key = `${Date.now()}-${String(this.#batches++).padStart(10, '0')}-${this.#run}`;
    const heading: BatchHeading = {
      version: BATCH_VERSION,
      key,
      tallies: [...this.#tallies.values()],
      matches: this.#matches,
      transits: [...this.#transits.values()],
      guardHits: this.#hits,
      guardTrips: [...this.#trips.values()],
    };
    this.#onBatch(key, [JSON.stringify(heading), ...this.#records].join('\n'));
    this.#records = [];
    this.#characters = 0;
    this.#tallies = new Map<string, Tally>();
    this.#matches = [];
    this.#transits = new Map<string, TransitNote>();
    this.#hits = [];
    this.#trips = new Map<string, GuardTrip>();
  }
}
