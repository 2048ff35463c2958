import { setImmediate } from 'node:timers/promises';
import { sql } from 'kysely';
import { figureKind } from '../../../contract/statistics/figures.ts';
import { secondsIn } from '../../../contract/statistics/report.ts';
import type { NetworkNeeds } from '../../modules/network/index.ts';
import type { WritableCallDatabase } from '../../platform/database/call-tables.ts';
import type { StoredKind } from '../../platform/database/figure-tables.ts';
import { derivedColumnsOf, recordIn, writeCalls } from '../records/index.ts';
import { bucketSizes, floorTo } from './bucket-sizes.ts';
import { raisePeaks, type Peak } from './peaks.ts';
import { callsUpOf } from './reading.ts';
import { RollUp } from './roll-up.ts';

/** The jobs that keep the roll-ups. */

const CALLS_AT_ONCE = 500;

/** Counts some of the calls that were stored before key figures were kept, the newest first. False once none is left. */
export function countEarlierCalls(needs: NetworkNeeds): Promise<boolean> {
  return writeCalls(needs, async (calls) => {
    const rows = await calls.db
      .selectFrom('call')
      .selectAll()
      .where(sql<boolean>`not "isCounted"`)
      .orderBy('id', 'desc')
      .limit(CALLS_AT_ONCE)
      .execute();
    await calls.save(
      rows.map((before) => ({ before, after: { ...before, ...derivedColumnsOf(recordIn(before)) } })),
    );
    await new RollUp(needs.network.configuration).addTransitions(calls.transitions).save(calls.db);
    return rows.length === CALLS_AT_ONCE;
  });
}

/** A call that has not ended is in no peak yet, so those that are up now are noted as well. */
export async function noteCallsUp(
  { callWriter, network }: NetworkNeeds,
  now = Date.now() / 1000,
): Promise<void> {
  const peaks: Peak[] = [];
  for (const kind of figureKind.options) {
    const callsUp = await callsUpOf(callWriter, kind, network.configuration, now);
    if (kind === 'network' && callsUp.size === 0) return;
    for (const [element, peak] of callsUp) peaks.push({ kind, element, peak, start: floorTo(now, 60) });
  }
  await callWriter.transaction().execute((db) => raisePeaks(db, peaks, { now }));
}

const storedKinds: readonly StoredKind[] = [...figureKind.options, 'peerConnectionIn', 'voipPeerIn'];

export async function dropOldFigures(
  { callWriter, network }: NetworkNeeds,
  now = Date.now() / 1000,
): Promise<void> {
  for (const { seconds, keptSeconds } of bucketSizes)
    for (const table of ['figure', 'figureFailure'] as const)
      for (const kind of storedKinds) {
        await callWriter
          .deleteFrom(table)
          .where('seconds', '=', seconds)
          .where('kind', '=', kind)
          .where('start', '<', Math.floor(now) - keptSeconds - seconds)
          .execute();
        await setImmediate();
      }
  // A router that was cut off hands over old calls, so these outlast the time for which a call takes reports.
  const closedBefore = Math.floor(now) - network.configuration.callSettings.openMinutes * 60 - secondsIn.DAY;
  await callWriter.deleteFrom('callsUpMinute').where('start', '<', closedBefore).execute();
}

export async function deleteAllFigures(db: WritableCallDatabase): Promise<void> {
  for (const table of ['figure', 'figureFailure', 'callsUpMinute', 'ruleUse', 'callLoad'] as const)
    await db.deleteFrom(table).execute();
}
