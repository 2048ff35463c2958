/** Reads what the stages work on. Nothing comes from memory, so a restart loses nothing. */
import type { AlarmRecord } from '../../../contract/alarms/alarm.ts';
import { isWorse } from '../../../contract/alarms/classification.ts';
import { groupBy, pick } from '../../../contract/collections.ts';
import type { Database } from '../../platform/database/database.ts';
import { rowsById } from '../../platform/database/rows.ts';
import type { AlarmFacts } from './message.ts';
import type { StoredAlarm } from './select.ts';

type NodeNames = ReadonlyMap<number | null, string>;

export async function lastRecordId(db: Database): Promise<number> {
  const last = await db
    .selectFrom('alarmHistory')
    .select('id')
    .orderBy('id', 'desc')
    .limit(1)
    .executeTakeFirst();
  return last?.id ?? 0;
}

export async function readNodeNames(db: Database): Promise<NodeNames> {
  const nodes = await db.selectFrom('node').select(['id', 'name']).execute();
  return new Map(nodes.map(({ id, name }) => [id, name]));
}

function factsOf(record: AlarmRecord, names: NodeNames): AlarmFacts {
  return {
    ...pick(record, ['id', 'name', 'source', 'identifier', 'severity', 'description', 'raisedAt']),
    node: names.get(record.nodeId) ?? '',
    impact: '',
    clearedAt: null,
    acknowledgedBy: null,
    note: '',
  };
}

export async function readActive(db: Database, names: NodeNames): Promise<StoredAlarm[]> {
  return (await rowsById(db, 'activeAlarm')).map((row) => ({
    alarm: { ...factsOf(row, names), ...pick(row, ['impact', 'acknowledgedBy', 'note']) },
    nodeId: row.nodeId,
    isHeldBack: row.isShelved || row.causedBy !== null,
  }));
}

/** The alarms that cleared after a record of the history, each as it was at its worst. */
export async function readCleared(db: Database, afterId: number, names: NodeNames): Promise<StoredAlarm[]> {
  const records = await db
    .selectFrom('alarmHistory as clearing')
    .innerJoin('alarmHistory as record', (join) =>
      join
        .onRef('record.source', '=', 'clearing.source')
        .onRef('record.identifier', '=', 'clearing.identifier')
        .onRef('record.clearedBy', '=', 'clearing.id'),
    )
    .where('clearing.id', '>', afterId)
    .where('clearing.severity', '=', 'CLEARED')
    .selectAll('record')
    .select('clearing.raisedAt as clearedAt')
    .execute();
  records.sort((a, b) => a.id - b.id);
  return [...groupBy(records, ({ clearedBy }) => clearedBy).values()].map((ofOne) => {
    const worst = ofOne.reduce((one, other) => (isWorse(other.severity, one.severity) ? other : one));
    const { id, raisedAt, clearedAt, wasHeldBack } = ofOne[0] ?? worst;
    return {
      alarm: { ...factsOf(worst, names), id, raisedAt, clearedAt },
      nodeId: worst.nodeId,
      isHeldBack: wasHeldBack,
    };
  });
}
