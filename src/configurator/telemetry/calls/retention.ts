import { setImmediate } from 'node:timers/promises';
import type { NetworkNeeds } from '../../modules/network/index.ts';
import { applyChange, OBSERVED, type Change, type Storage } from '../../platform/changes/change.ts';
import { updateRow, type Row } from '../../platform/database/rows.ts';
import { countCalls, firstIdAt } from '../records/index.ts';

const AT_ONCE = 2000;

/** Deletes the oldest calls past the limit, and closes those that have been open for too long. */
export async function tidyCalls(needs: NetworkNeeds, now = Date.now()): Promise<void> {
  const { db, network, stopping } = needs;
  const { mostCalls, openMinutes, keepsChainOfPartial } = network.configuration.callSettings;
  const ledger = (): Promise<Row<'callLedger'>> =>
    db.selectFrom('callLedger').selectAll().executeTakeFirstOrThrow();

  for (let excess = (await ledger()).count - mostCalls; excess > 0 && !stopping.aborted; excess -= AT_ONCE) {
    await applyChange(needs, OBSERVED, async (change) => {
      const oldest = change.db.selectFrom('call').select('id').orderBy('id').limit(Math.min(excess, AT_ONCE));
      const { numDeletedRows } = await change.db
        .deleteFrom('call')
        .where('id', 'in', oldest)
        .executeTakeFirstOrThrow();
      await countCalls(change, -Number(numDeletedRows));
    });
    await setImmediate();
  }

  const cutoff = now - openMinutes * 60_000;
  await db.deleteFrom('earlyReport').where('receivedAt', '<', new Date(cutoff).toISOString()).execute();
  while (
    !keepsChainOfPartial &&
    !stopping.aborted &&
    (await cutChains(needs, (await ledger()).closedUpTo, firstIdAt(cutoff)))
  )
    await setImmediate();
}

/** Leaves some closed partial calls with their last attempt only. False once there are no more to look at. */
function cutChains(storage: Storage, after: number, until: number): Promise<boolean> {
  return applyChange(storage, OBSERVED, async (change) => {
    const rows = await change.db
      .selectFrom('call')
      .select(['id', 'isPartial', 'attempts'])
      .where('id', '>', after)
      .where('id', '<', until)
      .orderBy('id')
      .limit(AT_ONCE)
      .execute();
    for (const { id, isPartial, attempts } of rows)
      if (isPartial && attempts && attempts.length > 1)
        await updateRow(change.db, 'call', id, { attempts: attempts.slice(-1) });
    const last = rows.at(-1);
    if (last) await change.db.updateTable('callLedger').set({ closedUpTo: last.id }).execute();
    return last !== undefined;
  });
}

/** Deletes the calls that came from some nodes. If that leaves none, the statistics go too. */
export async function forgetCallsFrom(change: Change, nodeIds: readonly number[]): Promise<void> {
  if (nodeIds.length === 0) return;
  const { numDeletedRows } = await change.db
    .deleteFrom('call')
    .where('incomingNodeId', 'in', nodeIds)
    .executeTakeFirstOrThrow();
  await countCalls(change, -Number(numDeletedRows));
  if (!(await change.db.selectFrom('call').select('id').limit(1).executeTakeFirst()))
    await change.db.deleteFrom('statistic').execute();
}
