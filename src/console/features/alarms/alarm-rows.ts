/** The rows of the list of active alarms. */
import { useMemo } from 'react';
import type { ActiveAlarm } from '../../../contract/alarms/alarm.ts';
import { byUrgency, groupAlarms, type AlarmGroup } from '../../domain/alarms/alarm-groups.ts';
import { inLocalTime } from '../../ui/display/time.tsx';
import { useTimeRange } from '../../ui/time-range/time-range.ts';
import { useUrlChoice, useUrlText } from '../../ui/url-state.ts';
import { useSeverities } from './severity-filter.tsx';

/** A group's lead, which stands for all of it. */
export interface AlarmRow extends ActiveAlarm {
  readonly group: AlarmGroup;
}

export const views = {
  unshelved: { label: 'Not shelved', shows: ({ isShelved }) => !isShelved },
  new: { label: 'Unacknowledged', shows: ({ isShelved, isAcknowledged }) => !isShelved && !isAcknowledged },
  acknowledged: { label: 'Acknowledged', shows: ({ isAcknowledged }) => isAcknowledged },
  shelved: { label: 'Shelved', shows: ({ isShelved }) => isShelved },
} satisfies Record<string, { label: string; shows: (alarm: ActiveAlarm) => boolean }>;

export const alone = (lead: ActiveAlarm): AlarmRow => ({
  ...lead,
  group: { lead, others: [], isCause: false, source: lead.source },
});

export function alarmsIn(rows: readonly AlarmRow[]): ActiveAlarm[] {
  return rows.flatMap(({ group }) => [group.lead, ...group.others]);
}

/** A search lists each alarm by itself, so that it finds those that are folded too. */
export function useAlarmRows(
  all: readonly ActiveAlarm[] | undefined,
  isSearching: boolean,
): AlarmRow[] | undefined {
  const severities = useSeverities();
  const view = useUrlChoice('show', ['unshelved', 'new', 'acknowledged', 'shelved']);
  const isFlat = useUrlText('grouped') === 'no' || isSearching;
  const { from = '', until } = useTimeRange({ isOwn: true });
  return useMemo(() => {
    const shown = all?.filter(
      (alarm) =>
        views[view].shows(alarm) &&
        (severities.length === 0 || severities.includes(alarm.severity)) &&
        alarm.raisedAt >= from &&
        alarm.raisedAt <= (until ?? alarm.raisedAt),
    );
    if (!shown || isFlat) return shown?.sort(byUrgency).map(alone);
    return groupAlarms(shown).map((group) => ({ ...group.lead, source: group.source, group }));
  }, [all, severities, view, isFlat, from, until]);
}

export function handlingInWords({
  shelvedUntil,
  isQuiet,
  isAcknowledged,
  acknowledgedBy,
}: ActiveAlarm): string {
  if (shelvedUntil !== null) return `Shelved until ${inLocalTime(shelvedUntil)}`;
  if (isQuiet) return 'Quiet for planned work';
  return isAcknowledged ? `✓ ${acknowledgedBy ?? 'Acknowledged'}` : '';
}
