import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import type { ChangeEvent } from '../../platform/changes/feed.ts';
import { inParallel } from '../../platform/in-parallel.ts';
import { readSettings } from '../../platform/resources/settings.ts';
import { clearAlarm } from '../alarms/index.ts';
import type { Forwarder } from '../forwarding/index.ts';
import type { NetworkNeeds } from '../network/index.ts';
import { outageAlarms, settleOutage } from './outages.ts';
import { ProbeHistory } from './probe-history.ts';
import { quietElementsIn } from './quiet-elements.ts';
import { monitoringStore } from './settings.ts';
import { faultOf, watchedIn, type Watched } from './watched.ts';

export interface MonitoringNeeds extends NetworkNeeds {
  readonly forwarder: Forwarder;
}

const LONGEST_WAIT_MS = 2000;

/** Each probe holds a socket, and a process may have only so many. */
const MOST_AT_ONCE = 500;

/** Whether a change should not have to wait for the next round. */
export function affectsMonitoring({ transitions }: ChangeEvent): boolean {
  const monitorOf = (item: object | undefined): unknown =>
    item && 'monitor' in item ? item.monitor : 'NONE';
  const isLocked = (item: object | undefined): boolean =>
    item !== undefined && 'adminState' in item && item.adminState === 'LOCKED';
  return transitions.some(
    ({ subject, before, after }) =>
      subject.kind === 'monitoring' ||
      (monitorOf(after) !== 'NONE' && isLocked(after) && !isLocked(before)) ||
      (monitorOf(before) !== 'NONE' && monitorOf(after) === 'NONE'),
  );
}

/** Probes what is monitored, round by round. Several misses in a row are an outage. */
export class Monitor {
  readonly #needs: MonitoringNeeds;
  #histories = new Map<string, ProbeHistory>();
  #lastRound = -Infinity;

  constructor(needs: MonitoringNeeds) {
    this.#needs = needs;
  }

  /** Gives the pause before it should run again. Run sooner, it tidies up but does not probe. */
  async run(): Promise<number> {
    const { intervalSeconds, missesForOutage, probeHost } = await readSettings(
      this.#needs.db,
      monitoringStore,
    );
    const interval = intervalSeconds * 1000;
    const isDue = performance.now() - this.#lastRound >= interval * 0.9;
    if (isDue) this.#lastRound = performance.now();
    const faults = isDue
      ? await this.#probeAll(Math.min(LONGEST_WAIT_MS, interval * 0.9), probeHost)
      : new Map<string, undefined>();
    if (!this.#needs.stopping.aborted) await this.#settle(faults, missesForOutage);
    return this.#lastRound + interval - performance.now();
  }

  #watched(): Promise<Watched[]> {
    return watchedIn(this.#needs.db, this.#needs.network.configuration);
  }

  async #probeAll(waitMs: number, probeHost: string): Promise<Map<string, string | undefined>> {
    const { stopping, forwarder, trust } = this.#needs;
    const queue = (await this.#watched()).filter(({ isMonitored }) => isMonitored);
    const faults = new Map<string, string | undefined>();
    const tls = await trust.options();
    await inParallel(queue, MOST_AT_ONCE, async (watched) => {
      if (stopping.aborted) return;
      const fault = await faultOf(watched, waitMs, stopping, { tls, probeHost });
      faults.set(watched.key, fault);
      forwarder.probed(watched.key, fault);
    });
    this.#histories = new Map(
      [...faults.keys()].map((key) => [key, this.#histories.get(key) ?? new ProbeHistory()]),
    );
    for (const [key, fault] of faults) this.#histories.get(key)?.add(fault === undefined);
    return faults;
  }

  async #settle(faults: ReadonlyMap<string, string | undefined>, missesForOutage: number): Promise<void> {
    await applyChange(this.#needs, OBSERVED, async (change) => {
      const alarms = await outageAlarms(change.db);
      const quiet = quietElementsIn(this.#needs.network.configuration, change.now);
      for (const watched of await watchedIn(change.db, this.#needs.network.configuration)) {
        const { key } = watched;
        const probed = faults.has(key) ? this.#histories.get(key) : undefined;
        await settleOutage(change, watched, {
          alarm: alarms.get(key),
          isQuiet: quiet.has(key),
          probed,
          fault: faults.get(key),
          missesForOutage,
        });
        alarms.delete(key);
      }
      // Deleted, left to REST, or gone from its device.
      for (const orphan of alarms.values()) await clearAlarm(change, orphan, 'It is no longer probed.');
    });
  }
}
