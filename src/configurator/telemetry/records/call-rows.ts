/**
 * A call's id is the millisecond at which it was routed, times a thousand, plus a count. So ids are in order of time
 * even for records that a router hands over late, and a span of time is a span of ids.
 */
import type { Selectable } from 'kysely';
import { batchesOf, idsOf } from '../../../contract/collections.ts';
import { uriOf, type CallRecord, type RecordedRoute } from '../../../engine/records/call-record.ts';
import { announceOutdated } from '../../platform/changes/change.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import type { CallTables, WritableCallDatabase } from '../../platform/database/call-tables.ts';

const PER_MILLISECOND = 1000;

export type CallRow = Selectable<CallTables['call']>;

export function firstIdAt(time: number): number {
  return time * PER_MILLISECOND;
}

export function timeOfCall(id: number): string {
  return new Date(Math.floor(id / PER_MILLISECOND)).toISOString();
}

export function recordIn({ record }: Pick<CallRow, 'record'>): CallRecord {
  return JSON.parse(record) as CallRecord;
}

/** The columns that say where a call went. */
export function columnsOf(
  route: RecordedRoute | undefined,
): Pick<CallRow, 'outgoingNodeId' | 'outgoingPeerConnectionId' | 'ruleId'> {
  return {
    outgoingNodeId: route?.nodeId ?? null,
    outgoingPeerConnectionId: route?.peerConnectionId ?? null,
    ruleId: route?.ruleId ?? null,
  };
}

/** Its id is the lowest that it may have. */
export function rowOf(record: CallRecord, line: string, routerId: number): CallRow {
  const route = record.routes?.[0];
  return {
    id: firstIdAt(record.at),
    sessionId: record.id,
    source: uriOf(record.sourceUser, record.sourceHost),
    destination: uriOf(record.destinationUser, record.destinationHost),
    incomingNodeId: record.nodeId,
    incomingPeerConnectionId: record.peerConnectionId,
    outgoingNodeId: route?.nodeId ?? null,
    outgoingPeerConnectionId: route?.peerConnectionId ?? null,
    ruleId: route?.ruleId ?? record.discardingRuleId ?? null,
    result: String(record.status),
    isPartial: route !== undefined,
    voiceDuration: -1,
    routerId,
    record: line,
    attempts: null,
  };
}

/** A node's second question about one session makes no second call. */
export async function insertCalls(db: WritableCallDatabase, rows: CallRow[]): Promise<void> {
  rows.sort((a, b) => a.id - b.id);
  const first = rows[0];
  const last = rows.at(-1);
  if (!first || !last) return;
  const near = await db
    .selectFrom('call')
    .select('id')
    .where('id', '>=', first.id)
    .where('id', '<=', last.id + rows.length + 100 * PER_MILLISECOND)
    .execute();
  const taken = new Set(idsOf(near));
  let next = 0;
  for (const row of rows) {
    next = Math.max(next + 1, row.id);
    while (taken.has(next)) next++;
    row.id = next;
  }
  let added = 0;
  for (const batch of batchesOf(rows, 250)) {
    const result = await db
      .insertInto('call')
      .values(batch)
      .onConflict((conflict) => conflict.columns(['sessionId', 'incomingNodeId']).doNothing())
      .executeTakeFirstOrThrow();
    added += Number(result.numInsertedOrUpdatedRows);
  }
  await countCalls(db, added);
  // Records that come late must still be closed.
  await db
    .updateTable('callLedger')
    .set({ closedUpTo: first.id - 1 })
    .where('closedUpTo', '>=', first.id)
    .execute();
}

/** The ledger spares retention from counting millions of rows. */
export async function countCalls(db: WritableCallDatabase, difference: number): Promise<void> {
  await db
    .updateTable('callLedger')
    .set((row) => ({ count: row('count', '+', difference) }))
    .execute();
}

/** One transaction on call data. Browsers then read their lists of calls again. */
export async function writeCalls<Result>(
  storage: Storage,
  work: (db: WritableCallDatabase) => Promise<Result>,
): Promise<Result> {
  const result = await storage.callWriter.transaction().execute(work);
  announceOutdated(storage, 'call');
  return result;
}
