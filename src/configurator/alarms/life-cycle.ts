/** The one life cycle of an alarm, whatever its source: raised, repeated, changed in severity, handled, cleared. */
import {
  activeAlarm,
  listActiveAlarms,
  type ActiveAlarm,
  type AlarmHandling,
  type AlarmRecord,
  type ExternalAlarm,
} from '../../contract/alarms/alarm.ts';
import { isWorse } from '../../contract/alarms/classification.ts';
import type { Change } from '../change/change.ts';
import { getItem, type Subject } from '../change/subject.ts';
import { nextInLog } from '../database/log.ts';
import { deleteWhere, insertRow, rowsById, updateRow } from '../database/rows.ts';

export const activeAlarmSubject: Subject<ActiveAlarm> = {
  kind: 'activeAlarm',
  item: activeAlarm,
  list: listActiveAlarms,
  read: (db, ids) => rowsById(db, 'activeAlarm', ids),
};

const unacknowledged = { isAcknowledged: false, acknowledgedBy: null, acknowledgedAt: null };

/** Reports with the same source and identifier are about the same alarm. */
export async function reportAlarm(change: Change, report: ExternalAlarm): Promise<AlarmRecord> {
  const { db } = change;
  const { source, identifier, severity } = report;
  const active = await db
    .selectFrom('activeAlarm')
    .selectAll()
    .where((row) => row.and({ source, identifier }))
    .executeTakeFirst();
  const record = await addToHistory(change, report, active);
  if (!active) {
    if (severity === 'CLEARED') return record;
    await insertRow(db, 'activeAlarm', {
      ...record,
      ...unacknowledged,
      count: 1,
      lastSeenAt: record.raisedAt,
    });
    change.created(activeAlarmSubject, record.id);
    return record;
  }
  change.changing(activeAlarmSubject, active);
  if (severity === 'CLEARED') {
    await db
      .updateTable('alarmHistory')
      .set({ clearedBy: record.id })
      .where((row) => row.and({ source, identifier }))
      .where('id', '>=', active.id)
      .where('id', '<', record.id)
      .execute();
    await deleteWhere(db, 'activeAlarm', 'id', active.id);
    return record;
  }
  const { id: _id, raisedAt, ...latest } = record;
  // Whoever acknowledged it has not seen it this bad.
  const handling = isWorse(severity, active.severity) && unacknowledged;
  await updateRow(db, 'activeAlarm', active.id, {
    ...latest,
    ...handling,
    count: active.count + 1,
    lastSeenAt: raisedAt,
  });
  return { ...record, id: active.id };
}

async function addToHistory(
  { db, now }: Change,
  report: ExternalAlarm,
  active: ActiveAlarm | undefined,
): Promise<AlarmRecord> {
  const { id, time } = await nextInLog(db, 'alarmHistory', now);
  const record = {
    ...report,
    id,
    raisedAt: time,
    name: report.name ?? active?.name ?? 'External alarm',
    nodeId: report.nodeId ?? active?.nodeId ?? null,
    peerConnectionId: report.peerConnectionId ?? active?.peerConnectionId ?? null,
    routingInterfaceId: null,
    additionalInfo3: '',
    isAlarm: true,
    clearedBy: null,
  };
  await insertRow(db, 'alarmHistory', record);
  return record;
}

export async function handleAlarm(
  change: Change,
  id: number,
  { isAcknowledged }: AlarmHandling,
  operator: string,
): Promise<ActiveAlarm> {
  const before = await getItem(change.db, activeAlarmSubject, id);
  if (before.isAcknowledged === isAcknowledged) return before;
  change.changing(activeAlarmSubject, before);
  const acknowledged = { isAcknowledged, acknowledgedBy: operator, acknowledgedAt: change.now.toISOString() };
  await updateRow(change.db, 'activeAlarm', id, isAcknowledged ? acknowledged : unacknowledged);
  return getItem(change.db, activeAlarmSubject, id);
}
