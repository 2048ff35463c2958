/** The one life cycle of an alarm, whatever its source: raised, repeated, changed in severity, cleared. */
import {
  externalAlarm,
  UNNAMED,
  UNRECORDED_ID,
  type ActiveAlarm,
  type AlarmRecord,
  type ExternalAlarm,
} from '../../../contract/alarms/alarm.ts';
import { isWorse } from '../../../contract/alarms/classification.ts';
import { elementDownIn } from '../../../contract/alarms/outage.ts';
import type { Change } from '../../platform/changes/change.ts';
import { nextInLog } from '../../platform/database/log-tables.ts';
import { deleteWhere, insertRow, updateRow } from '../../platform/database/rows.ts';
import { causeOf, updateCausesAround } from './causes.ts';
import { isQuietPlace } from './quiet.ts';
import { activeAlarmSubject } from './subject.ts';

export const unacknowledged = { isAcknowledged: false, acknowledgedBy: null, acknowledgedAt: null };

export function shelving(
  { isQuiet }: Pick<ActiveAlarm, 'isQuiet'>,
  shelvedUntil: string | null,
): Pick<ActiveAlarm, 'isShelved' | 'shelvedUntil'> {
  return { isShelved: isQuiet || shelvedUntil !== null, shelvedUntil };
}

/** Reports with the same source and identifier are about the same alarm. An active alarm has the id of its first record. */
export async function reportAlarm(change: Change, report: ExternalAlarm): Promise<AlarmRecord> {
  const { source, identifier, severity, isAlarm } = report;
  if (!isAlarm) return addToHistory(change, report);
  const active = await change.db
    .selectFrom('activeAlarm')
    .selectAll()
    .where('source', '=', source)
    .where('identifier', '=', identifier)
    .executeTakeFirst();
  // Equipment may send a clearing at every poll or restart. With nothing to clear, that is ignored.
  if (!active && severity === 'CLEARED') return recordOf(report, UNRECORDED_ID, change.now.toISOString());
  if (!active) return raise(change, report);
  change.changing(activeAlarmSubject, active);
  const completed = {
    ...report,
    name: report.name ?? active.name,
    nodeId: report.nodeId ?? active.nodeId,
    peerConnectionId: report.peerConnectionId ?? active.peerConnectionId,
  };
  return severity === 'CLEARED' ? clear(change, completed, active) : repeat(change, completed, active);
}

async function raise(change: Change, report: ExternalAlarm): Promise<AlarmRecord> {
  const record = await addToHistory(change, report);
  const isQuiet = await isQuietPlace(change.db, record);
  await insertRow(change.db, 'activeAlarm', {
    ...record,
    ...unacknowledged,
    ...shelving({ isQuiet }, null),
    isQuiet,
    causedBy: await causeOf(change.db, record),
    impact: '',
    isFlapping: false,
    note: '',
    count: 1,
    lastSeenAt: record.raisedAt,
  });
  change.created(activeAlarmSubject, record.id);
  if (elementDownIn(record)) await updateCausesAround(change, record);
  return record;
}

/** Only a change of severity goes to the history and to other systems. A plain repeat is counted. */
async function repeat(
  change: Change,
  report: ExternalAlarm & { name: string },
  active: ActiveAlarm,
): Promise<AlarmRecord> {
  if (report.severity !== active.severity) await addToHistory(change, report);
  // Whoever acknowledged or shelved it has not seen it this bad.
  const handling = isWorse(report.severity, active.severity) && {
    ...unacknowledged,
    ...shelving(active, null),
  };
  await updateRow(change.db, 'activeAlarm', active.id, {
    ...report,
    ...handling,
    count: active.count + 1,
    lastSeenAt: change.now.toISOString(),
  });
  if (elementDownIn(active)?.id !== elementDownIn(report)?.id) await updateCausesAround(change, active);
  return { ...active, ...report };
}

async function clear(change: Change, report: ExternalAlarm, active: ActiveAlarm): Promise<AlarmRecord> {
  const { id, source, identifier } = active;
  const record = await addToHistory(change, report);
  await change.db
    .updateTable('alarmHistory')
    .set({ clearedBy: record.id, wasHeldBack: active.isShelved || active.causedBy !== null })
    .where((row) => row.and({ source, identifier, isAlarm: true }))
    .where('id', '>=', id)
    .where('id', '<', record.id)
    .execute();
  await deleteWhere(change.db, 'activeAlarm', 'id', id);
  if (elementDownIn(active)) await updateCausesAround(change, active);
  return record;
}

function recordOf(report: ExternalAlarm, id: number, time: string): AlarmRecord {
  const name = report.name ?? (report.isAlarm ? UNNAMED : 'External event');
  return {
    ...report,
    id,
    name,
    raisedAt: time,
    routingInterfaceId: null,
    additionalInfo3: '',
    clearedBy: null,
  };
}

async function addToHistory(change: Change, report: ExternalAlarm): Promise<AlarmRecord> {
  const { id, time } = await nextInLog(change.db, 'alarmHistory', change.now);
  const record = recordOf(report, id, time);
  await insertRow(change.db, 'alarmHistory', record);
  change.logs({ kind: 'alarmHistory', record });
  return record;
}

/** Ends an alarm that Trunkline itself answers for. */
export function clearAlarm(
  change: Change,
  { source, identifier, type, probableCause }: ActiveAlarm,
  description: string,
): Promise<AlarmRecord> {
  return reportAlarm(
    change,
    externalAlarm.parse({ source, identifier, type, probableCause, description, severity: 'CLEARED' }),
  );
}
