import { setImmediate } from 'node:timers/promises';
import type { NetworkNeeds } from '../../modules/network/index.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import type { CallTables, WritableCallDatabase } from '../../platform/database/call-tables.ts';
import { countCalls, firstIdAt, writeCalls } from '../records/index.ts';

const AT_ONCE = 2000;

/** Deletes the oldest calls past the limit, and closes those that have been open for too long. */
export async function applyCallRetention(needs: NetworkNeeds, now = Date.now()): Promise<void> {
  const { callWriter, network, stopping } = needs;
  const { mostCalls, openMinutes, keepsChainOfPartial } = network.configuration.callSettings;
  const ledger = (): Promise<CallTables['callLedger']> =>
    callWriter.selectFrom('callLedger').selectAll().executeTakeFirstOrThrow();

  for (let excess = (await ledger()).count - mostCalls; excess > 0 && !stopping.aborted; excess -= AT_ONCE) {
    await writeCalls(needs, async (db) => {
      const oldest = db.selectFrom('call').select('id').orderBy('id').limit(Math.min(excess, AT_ONCE));
      const { numDeletedRows } = await db
        .deleteFrom('call')
        .where('id', 'in', oldest)
        .executeTakeFirstOrThrow();
      await countCalls(db, -Number(numDeletedRows));
    });
    await setImmediate();
  }

  const cutoff = now - openMinutes * 60_000;
  await callWriter
    .deleteFrom('earlyReport')
    .where('receivedAt', '<', new Date(cutoff).toISOString())
    .execute();
  while (
    !keepsChainOfPartial &&
    !stopping.aborted &&
    (await dropEarlierAttempts(needs, (await ledger()).closedUpTo, firstIdAt(cutoff)))
  )
    await setImmediate();
}

/** Leaves some closed partial calls with their last attempt only. False once there are no more to look at. */
function dropEarlierAttempts(storage: Storage, after: number, until: number): Promise<boolean> {
  return storage.callWriter.transaction().execute(async (db) => {
    const rows = await db
      .selectFrom('call')
      .select(['id', 'isPartial', 'attempts'])
      .where('id', '>', after)
      .where('id', '<', until)
      .orderBy('id')
      .limit(AT_ONCE)
      .execute();
    for (const { id, isPartial, attempts } of rows)
      if (isPartial && attempts && attempts.length > 1)
        await db
          .updateTable('call')
          .set({ attempts: attempts.slice(-1) })
          .where('id', '=', id)
          .execute();
    const last = rows.at(-1);
    if (last) await db.updateTable('callLedger').set({ closedUpTo: last.id }).execute();
    return last !== undefined;
  });
}

/** Deletes the calls that came from some nodes. If that leaves none, the statistics go too. */
export async function deleteCallsFrom(db: WritableCallDatabase, nodeIds: readonly number[]): Promise<void> {
  if (nodeIds.length === 0) return;
  const { numDeletedRows } = await db
    .deleteFrom('call')
    .where('incomingNodeId', 'in', nodeIds)
    .executeTakeFirstOrThrow();
  await countCalls(db, -Number(numDeletedRows));
  if (!(await db.selectFrom('call').select('id').limit(1).executeTakeFirst()))
    await db.deleteFrom('statistic').execute();
}
