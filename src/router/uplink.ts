import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { getSharedCallers, sharedCallers } from '../contract/limits/guard-callers.ts';
import { MEBIBYTE, type Operation } from '../contract/operation.ts';
import {
  askLookup,
  CHECK_IN_MS,
  checkIn,
  followConfiguration,
  getSharedCounts,
  LINK_VERSION,
  LONGEST_FAULT,
  SHARE_COUNTS_MS,
  sharedCounts,
  uploadRecords,
  type CheckIn,
} from '../contract/routers/link.ts';
import { clipped } from '../contract/wording.ts';
import { routerFeatures } from '../engine/link/features.ts';
import type { Lookup, LookupAnswer } from '../engine/policies/lookup.ts';
import type { Log } from '../log/log.ts';
import type { AnswerHistogram } from './answer-histogram.ts';
import type { CallCounts } from './call-counts.ts';
import type { CallersFile } from './callers-file.ts';
import {
  ask,
  open,
  RefusedError,
  type ConfiguratorAddress,
  type RequestOptions,
} from './configurator-client.ts';
import type { CountsFile } from './counts-file.ts';
import type { GuardedCallers } from './guarded-callers.ts';
import { readLines } from './read-lines.ts';
import type { Replica } from './replica.ts';
import type { SnapshotFile } from './snapshot-file.ts';
import type { Spool } from './spool.ts';
import { takeUpdates } from './take-updates.ts';
import type { UnknownSenders } from './unknown-senders.ts';

const RETRY_MS = 500;

/** Each try costs a whole snapshot, so a router that keeps failing to use it asks less often. */
const RETRY_AFTER_FAULT_MS = 5000;

/** The configurator sends an empty line more often than this. */
const SILENCE_MS = 10_000;

/** Longer than any web service may take. */
const LOOKUP_MS = 12_000;
const SAVE_COUNTS_MS = 1000;
const READ_COUNTS = 'read the counts of calls';

export interface UplinkOptions {
  readonly configurator: ConfiguratorAddress;
  readonly replica: Replica;
  readonly snapshot: SnapshotFile;
  readonly spool: Spool;
  readonly answerHistogram: AnswerHistogram;
  readonly unknownSenders: UnknownSenders;
  readonly counts: CallCounts;
  readonly countsFile: CountsFile;
  readonly callers: GuardedCallers;
  readonly callersFile: CallersFile;
  readonly log: Log;
}

/** A router's tasks toward the configurator: following its changes, checking in, handing over records, and reading the shared counts. */
export class Uplink {
  readonly #parts: UplinkOptions;
  readonly #stop = new AbortController();
  readonly #tasks: Promise<void>[] = [];
  readonly #wakers = new Map<string, () => void>();
  #id: number | undefined;
  /** The configurator's published address, which is tried by turns with the given one when that fails. */
  #published: string | null = null;
  #usesPublished = false;
  #isInSync = false;
  /** Why it could not use what it was last sent. */
  #fault: string | undefined;

  constructor(parts: UplinkOptions) {
    this.#parts = parts;
    setMaxListeners(0, this.#stop.signal);
  }

  start(self: Pick<CheckIn, 'name' | 'protocol' | 'port' | 'sipPort'>): void {
    this.#repeat('check in', CHECK_IN_MS, () => this.#checkIn(self));
    this.#repeat('follow the configuration', RETRY_MS, () => this.#follow());
    this.#repeat('hand over call records', CHECK_IN_MS, () => this.#handOver());
    this.#repeat('read the counts of callers', SHARE_COUNTS_MS, () => this.#readCallers());
    this.#repeat('save the blocked callers', SAVE_COUNTS_MS, () => this.#parts.callersFile.save());
    this.#repeat(READ_COUNTS, SHARE_COUNTS_MS, () => this.#readCounts());
    this.#repeat('save the counts of calls', SAVE_COUNTS_MS, () =>
      this.#parts.countsFile.save(this.#isInSync),
    );
  }

  /** It has the configuration as it is now, and an entry of its own. */
  get isInSync(): boolean {
    return this.#isInSync && this.#parts.replica.view?.own !== undefined;
  }

  spooled(): void {
    this.#wakers.get('hand over call records')?.();
  }

  async lookUp(lookup: Lookup): Promise<LookupAnswer> {
    const unreachable = { failure: 'the router cannot reach the configurator' };
    if (!this.#isInSync) return unreachable;
    return this.#ask(askLookup, { body: JSON.stringify(lookup), timeoutMs: LOOKUP_MS }).then(
      (answer) => answer as LookupAnswer,
      () => unreachable,
    );
  }

  async stop(): Promise<void> {
    this.#stop.abort();
    for (const wake of this.#wakers.values()) wake();
    await Promise.all(this.#tasks);
    await this.#parts.callersFile.save().catch(() => undefined);
    await this.#parts.countsFile.save(false).catch(() => undefined);
  }

  get #configurator(): ConfiguratorAddress {
    const given = this.#parts.configurator;
    return this.#usesPublished && this.#published !== null && !given.isOwn
      ? { ...given, url: this.#published }
      : given;
  }

  #ask(operation: Operation, options: Partial<RequestOptions>): Promise<unknown> {
    return ask(this.#configurator, operation, {
      signal: this.#stop.signal,
      timeoutMs: SILENCE_MS,
      ...options,
    });
  }

  /** A failure is reported once, and again only when its cause changes. */
  #repeat(task: string, pauseMs: number, work: () => Promise<void>): void {
    const isStopped = (): boolean => this.#stop.signal.aborted;
    const run = async (): Promise<void> => {
      for (let reported = ''; !isStopped();) {
        const woken = new AbortController();
        this.#wakers.set(task, () => woken.abort());
        const failure = await work().then(
          () => '',
          (error: unknown) => (error instanceof Error && error.message) || String(error),
        );
        if (failure !== '' && failure !== reported && !isStopped())
          this.#parts.log.error({}, `Cannot ${task} at ${this.#parts.configurator.url}: ${failure}`);
        if (failure === '' && reported !== '') this.#parts.log.info({}, `Can ${task} again`);
        reported = failure;
        await sleep(pauseMs, undefined, { signal: woken.signal }).catch(() => undefined);
      }
    };
    this.#tasks.push(run());
  }

  async #checkIn(self: Pick<CheckIn, 'name' | 'protocol' | 'port' | 'sipPort'>): Promise<void> {
    const { replica, answerHistogram, unknownSenders } = this.#parts;
    const state = this.#isInSync ? 'AVAILABLE' : replica.view ? 'NOT_SYNC' : 'INITIALIZING';
    const body: CheckIn = {
      ...self,
      state,
      memory: Math.round(process.memoryUsage.rss() / MEBIBYTE),
      answerTimes: answerHistogram.read(),
      features: routerFeatures(),
      fault: this.#fault,
      unknownSenders: unknownSenders.list(replica.view),
    };
    const { id, url } = (await this.#ask(checkIn, { body: JSON.stringify(body) }).catch((error: unknown) => {
      if (!(error instanceof RefusedError)) this.#usesPublished = !this.#usesPublished;
      throw error;
    })) as { id: number; url: string | null };
    this.#published = url;
    replica.identifyAs(id);
    if (this.#id !== id) this.spooled();
    this.#id = id;
  }

  async #follow(): Promise<void> {
    const stream = await open(this.#configurator, followConfiguration, {
      query: { version: String(LINK_VERSION), features: routerFeatures().join(',') },
      signal: this.#stop.signal,
      timeoutMs: SILENCE_MS,
    });
    const formerFault = this.#fault;
    let fault: string | undefined;
    try {
      for await (const lines of readLines(stream)) {
        const taken = await takeUpdates(this.#parts, lines);
        fault = taken.fault;
        if (fault !== undefined) break;
        if (taken.isReady) {
          if (!this.#isInSync) this.#parts.log.info({}, 'The router has the current configuration');
          this.#isInSync = true;
          this.#fault = undefined;
          this.#wakers.get('check in')?.();
        }
        // A limit may have been set on something that already has calls.
        if (lines.some(Boolean)) this.#wakers.get(READ_COUNTS)?.();
        if (this.#parts.snapshot.isTooLarge) break;
      }
    } finally {
      this.#isInSync = false;
      this.#parts.callers.askForAllListings();
      stream.destroy();
    }
    if (fault === undefined) return;
    this.#fault = clipped(fault.replaceAll('\0', ''), LONGEST_FAULT);
    this.#wakers.get('check in')?.();
    if (formerFault !== undefined)
      await sleep(RETRY_AFTER_FAULT_MS, undefined, { signal: this.#stop.signal }).catch(() => undefined);
    throw new Error(`${this.#fault}. The last configuration stays in use.`);
  }

  async #readCounts(): Promise<void> {
    const { replica, counts } = this.#parts;
    if (this.#id === undefined || !this.#isInSync || !replica.view?.network.capacities.size) return;
    counts.take(sharedCounts.parse(await this.#ask(getSharedCounts, { id: this.#id })), Date.now());
  }

  async #readCallers(): Promise<void> {
    const { replica, callers } = this.#parts;
    for (let hasMore = true; hasMore && this.#id !== undefined && this.#isInSync && replica.view;) {
      callers.forgetOtherGuards(replica.view.network.guards);
      if (replica.view.network.guards.byId.size === 0) return;
      const query = Object.fromEntries(
        Object.entries(callers.position).map(([key, value]) => [key, String(value)]),
      );
      const shared = sharedCallers.parse(await this.#ask(getSharedCallers, { id: this.#id, query }));
      callers.take(replica.view.network.guards, shared, Date.now());
      ({ hasMore } = shared);
    }
  }

  async #handOver(): Promise<void> {
    const { spool, log } = this.#parts;
    for (let key = spool.oldest; key !== undefined && this.#id !== undefined; key = spool.oldest) {
      const body = await spool.read(key);
      try {
        if (body !== undefined) await this.#ask(uploadRecords, { id: this.#id, body, timeoutMs: 60_000 });
      } catch (error) {
        // A damaged file would hold up all that follow it.
        if (!(error instanceof RefusedError && error.code === 'invalid')) throw error;
        log.error({}, `A damaged batch of call records was dropped: ${error.message}`);
      }
      await spool.remove(key);
    }
  }
}
