/** What an operator does with an alarm: acknowledges it, notes something on it, shelves it. */
import { activeFilters, type ActiveAlarm, type AlarmHandling } from '../../../contract/alarms/alarm.ts';
import { idsOf } from '../../../contract/collections.ts';
import { parseListQuery } from '../../../contract/list-query.ts';
import { counted } from '../../../contract/wording.ts';
import { applyChange, OBSERVED, type Change } from '../../platform/changes/change.ts';
import { headlineOf } from '../../platform/changes/journal-entry.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import { getItem } from '../../platform/changes/subject.ts';
import { verbOf } from '../../platform/changes/verb.ts';
import type { Database } from '../../platform/database/database.ts';
import { pacing } from '../../platform/in-steps.ts';
import { invalid } from '../../platform/refusal.ts';
import { shelving, unacknowledged } from './life-cycle.ts';
import { readActiveAlarms } from './lists.ts';
import { activeAlarmSubject, updateAlarm } from './subject.ts';

export async function handleAlarm(
  change: Change,
  id: number,
  handling: AlarmHandling,
  operator: string,
): Promise<ActiveAlarm> {
  const before = await getItem(change.db, activeAlarmSubject, id);
  if (Object.values<unknown>(handling).every((value) => value === undefined))
    throw invalid(['isAcknowledged'], 'Required.');
  await applyHandling(change, before, handling, operator);
  return getItem(change.db, activeAlarmSubject, id);
}

interface Choice {
  readonly ids?: readonly number[] | undefined;
  readonly filter?: string | undefined;
}

/** Gives how many were changed. They share one journal entry. */
export async function handleAlarms(
  change: Change,
  { ids, filter, ...handling }: Choice & AlarmHandling,
  operator: string,
): Promise<{ count: number }> {
  const pause = pacing();
  for (const alarm of await chosenAlarms(change.db, { ids, filter })) {
    await applyHandling(change, alarm, handling, operator);
    await pause();
  }
  const transitions = await change.transitions();
  const [first] = transitions;
  if (first && transitions.length > 1) {
    const description = `${verbOf(first).past} ${counted(transitions.length, 'alarm')}`;
    change.headline = { ...headlineOf([first]), description };
  }
  return { count: transitions.length };
}

function chosenAlarms(db: Database, { ids, filter }: Choice): Promise<ActiveAlarm[]> {
  if ((ids === undefined) === (filter === undefined)) throw invalid(['ids'], 'Give either ids or a filter.');
  if (ids) return activeAlarmSubject.read(db, ids);
  const query = parseListQuery(activeFilters, new URLSearchParams(filter ? { filter } : {}));
  if (!query.ok) throw invalid(['filter'], query.problem.message);
  return readActiveAlarms(db, query.value);
}

async function applyHandling(
  change: Change,
  before: ActiveAlarm,
  { isAcknowledged, note, shelvedUntil }: AlarmHandling,
  operator: string,
): Promise<void> {
  const now = change.now.toISOString();
  if (shelvedUntil && shelvedUntil <= now && shelvedUntil !== before.shelvedUntil)
    throw invalid(['shelvedUntil'], 'Must be in the future.');
  const acknowledging = isAcknowledged
    ? { isAcknowledged, acknowledgedBy: operator, acknowledgedAt: now }
    : unacknowledged;
  await updateAlarm(change, before, {
    ...(note !== undefined && { note }),
    ...(isAcknowledged === !before.isAcknowledged && acknowledging),
    ...(shelvedUntil !== undefined && shelving(before, shelvedUntil)),
  });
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
      await updateAlarm(change, alarm, shelving(alarm, null));
    }
  });
}
