/** What an operator does with an alarm: acknowledges it, notes something on it, shelves it. */
import type { ActiveAlarm, AlarmHandling } from '../../../contract/alarms/alarm.ts';
import { idsOf } from '../../../contract/collections.ts';
import { applyChange, OBSERVED, type Change } from '../../platform/changes/change.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import { getItem } from '../../platform/changes/subject.ts';
import { updateRow } from '../../platform/database/rows.ts';
import { invalid } from '../../platform/refusal.ts';
import { shelving, unacknowledged } from './life-cycle.ts';
import { activeAlarmSubject } from './subject.ts';

export async function handleAlarm(
  change: Change,
  id: number,
  { isAcknowledged, note, shelvedUntil }: AlarmHandling,
  operator: string,
): Promise<ActiveAlarm> {
  const now = change.now.toISOString();
  const before = await getItem(change.db, activeAlarmSubject, id);
  if (isAcknowledged === undefined && note === undefined && shelvedUntil === undefined)
    throw invalid(['isAcknowledged'], 'Required.');
  if (shelvedUntil && shelvedUntil <= now && shelvedUntil !== before.shelvedUntil)
    throw invalid(['shelvedUntil'], 'Must be in the future.');
  change.changing(activeAlarmSubject, before);
  const acknowledging = isAcknowledged
    ? { isAcknowledged, acknowledgedBy: operator, acknowledgedAt: now }
    : unacknowledged;
  await updateRow(change.db, 'activeAlarm', id, {
    note,
    ...(isAcknowledged === !before.isAcknowledged && acknowledging),
    ...(shelvedUntil !== undefined && shelving(before, shelvedUntil)),
  });
  return getItem(change.db, activeAlarmSubject, id);
}

/** Brings back the alarms whose time on the shelf is over, including any whose time passed while the server was down. */
export async function unshelveDue(storage: Storage, now = new Date()): Promise<void> {
  const due = await storage.db
    .selectFrom('activeAlarm')
    .select('id')
    .where('shelvedUntil', '<=', now.toISOString())
    .execute();
  if (due.length === 0) return;
  await applyChange(storage, OBSERVED, async (change) => {
    for (const alarm of await activeAlarmSubject.read(change.db, idsOf(due))) {
      if (alarm.shelvedUntil === null || alarm.shelvedUntil > now.toISOString()) continue;
      change.changing(activeAlarmSubject, alarm);
      await updateRow(change.db, 'activeAlarm', alarm.id, shelving(alarm, null));
    }
  });
}
