import { activeAlarm, listActiveAlarms, type ActiveAlarm } from '../../../contract/alarms/alarm.ts';
import type { Change } from '../../platform/changes/change.ts';
import type { Subject } from '../../platform/changes/subject.ts';
import { rowsById, updateRow } from '../../platform/database/rows.ts';

export const activeAlarmSubject: Subject<ActiveAlarm> = {
  kind: 'activeAlarm',
  item: activeAlarm,
  list: listActiveAlarms,
  read: (db, ids) => rowsById(db, 'activeAlarm', ids),
};

/** Writes nothing where the alarm already has these values. */
export async function updateAlarm(
  change: Change,
  alarm: ActiveAlarm,
  values: Partial<ActiveAlarm>,
): Promise<void> {
  if (Object.entries(values).every(([key, value]) => alarm[key as keyof ActiveAlarm] === value)) return;
  change.changing(activeAlarmSubject, alarm);
  await updateRow(change.db, 'activeAlarm', alarm.id, values);
}
