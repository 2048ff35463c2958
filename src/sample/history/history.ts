/** Two weeks of invented calls, routed by the sample's own rules on the network as it then was. */
import { setImmediate } from 'node:timers/promises';
import type { Job } from '../../configurator/platform/jobs/scheduler.ts';
import type { CallNeeds } from '../../configurator/telemetry/calls/index.ts';
import { LoadChange } from '../../configurator/telemetry/capacity/index.ts';
import { countedCallOf, RollUp } from '../../configurator/telemetry/figures/index.ts';
import { insertRecords, writeCalls, type CallRow } from '../../configurator/telemetry/records/index.ts';
import {
  countDecisions,
  Counters,
  countReported,
  refreshTraffic,
} from '../../configurator/telemetry/statistics/index.ts';
import { idsOf } from '../../contract/collections.ts';
import type { Configuration } from '../../engine/configuration.ts';
import { LONGEST_CALL_MS } from '../carriers.ts';
import type { Incident } from '../incident.ts';
import { callsOfMinute } from '../traffic.ts';
import { DAY, HOUR, MINUTE, QUARTER } from '../working-day.ts';
import { PastCalls } from './past-calls.ts';
import { PastChannels } from './past-channels.ts';
import { SlicePeaks } from './slice-peaks.ts';
import { slicesBefore, type Slice } from './slices.ts';

type Needs = Omit<CallNeeds, 'forwarder' | 'counters'>;

interface Past {
  readonly now: number;
  readonly configuration: Configuration;
  readonly routerId: number;
  readonly callsAt: (time: number) => PastCalls;
}

/** Gives the records that it stored, or nothing if the sample has been removed. */
async function writeSlice(needs: Needs, past: Past, slice: Slice): Promise<CallRow[] | undefined> {
  const { now, configuration, routerId } = past;
  const { from, until, hasRecords, step } = slice;
  const peaks = new SlicePeaks(slice);
  const forPeaks = new RollUp(configuration, peaks);
  const rollUp = hasRecords ? new RollUp(configuration) : new RollUp(configuration, peaks);
  // Not the server's own, whose totals in /metrics are of the calls since the start.
  const counters = new Counters(needs, { configuration });
  const channels = new PastChannels(configuration);
  const rows: CallRow[] = [];

  // Calls that began before the slice may still be up in it.
  for (let minute = from - step * LONGEST_CALL_MS; minute < until; minute += step * MINUTE) {
    for (const call of callsOfMinute(minute).filter(({ at }) => at < until)) {
      const { at } = call;
      const calls = past.callsAt(at);
      const time = peaks.timeOf(at);
      const routed = channels.route(time, (full) =>
        hasRecords ? calls.route(call, full) : calls.routeAlike(call, full),
      );
      const whole = calls.rowAt({ ...call, at: time }, routed);
      channels.hold(routed, whole);
      if (at < from || hasRecords) forPeaks.add(countedCallOf(whole), 1);
      if (at < from) continue;
      const row = hasRecords ? calls.rowAt(call, routed, now) : whole;
      if (hasRecords) rows.push(row);
      // Without records, the figures are by the quarter of an hour, and the statistics by that or by the hour.
      const quarter = hasRecords ? at : at - (at % QUARTER);
      rollUp.add({ ...countedCallOf(row), at: quarter }, step);
      const count = counters.at(step > 1 ? at - (at % HOUR) : quarter, routed.tally && routerId, step);
      if (routed.tally) countDecisions(count, routed.tally);
      countReported(count, row, routed.record);
    }
    await setImmediate();
  }

  return writeCalls(needs, async (calls) => {
    // Removing the sample deletes its nodes, and then its call data in a transaction that waits for this one.
    const nodeIds = idsOf(needs.network.configuration.nodes);
    if (!configuration.nodes.some(({ id }) => nodeIds.includes(id))) return undefined;
    await insertRecords(calls, rows);
    const open = rows.filter(({ isPartial }) => isPartial).map((after) => ({ before: undefined, after }));
    await new LoadChange().addTransitions(open).save(calls.db);
    const kept = { now: Date.now() / 1000, minutesFrom: hasRecords ? 0 : Infinity };
    await rollUp.save(calls.db, kept);
    if (hasRecords) await peaks.save(calls.db, kept);
    await counters.saveIn(calls.db);
    return rows;
  });
}

/** Writes the newest slice, and gives the job that writes the rest. If the server stops first, the history is shorter. */
export async function generateHistory(needs: Needs, incident?: Incident, now = Date.now()): Promise<Job> {
  const network = await needs.network.latest();
  const { configuration } = network;
  const routerId = configuration.routers[0]?.id ?? 0;
  const since = new PastCalls(network, routerId);
  const before = incident ? new PastCalls(incident.networkBefore, routerId) : since;
  const past: Past = {
    ...{ now, configuration, routerId },
    callsAt: (time) => (incident && time < incident.at ? before : since),
  };
  const slices = slicesBefore(now);

  async function writeNext(): Promise<CallRow[]> {
    const rows = slices[0] && (await writeSlice(needs, past, slices[0]));
    slices.splice(0, rows ? 1 : slices.length);
    return rows ?? [];
  }
  for (const after of await writeNext()) needs.meter.sample({ before: undefined, after });
  await needs.meter.endPeriod();
  await refreshTraffic(needs);

  let hasWaited = false;
  async function run(): Promise<number> {
    // The rest of the start comes first.
    if (!hasWaited) {
      hasWaited = true;
      return 1000;
    }
    await writeNext();
    return slices.length > 0 ? 10 : DAY;
  }
  return { name: 'Writing the history of the sample', pauseMs: MINUTE, run, onEveryServer: true };
}
