import type { ActiveAlarm } from '../../../contract/alarms/alarm.ts';
import { isWorse, type Severity } from '../../../contract/alarms/classification.ts';
import { groupBy } from '../../../contract/collections.ts';
import { groupAlarms, type AlarmGroup } from '../../domain/alarms/alarm-groups.ts';
import { containsText } from '../../ui/controls/search-box.tsx';

export interface WallFilter {
  /** Empty means all. */
  readonly severities: readonly string[];
  readonly search: string;
  readonly hidesAcknowledged: boolean;
}

/** A cause is an alarm that no other explains. The filters choose among causes, and what those explain goes with them. */
export interface WallAlarms {
  readonly groups: readonly AlarmGroup[];
  /** Those in `groups`. */
  readonly causes: readonly ActiveAlarm[];
  /** Whatever the filters are. */
  readonly allCauses: readonly ActiveAlarm[];
  /** Of causes, whatever severities are chosen. */
  readonly counts: ReadonlyMap<Severity, number>;
  /** How many alarms the causes in `groups` explain. */
  readonly explained: number;
  /** How many alarms the filters leave out. */
  readonly hidden: number;
  readonly shelved: number;
}

export function wallAlarmsOf(
  all: readonly ActiveAlarm[],
  { severities, search, hidesAcknowledged }: WallFilter,
): WallAlarms {
  const unshelved = all.filter(({ isShelved }) => !isShelved);
  const ids = new Set<number | null>(unshelved.map(({ id }) => id));
  const byCause = groupBy(unshelved, ({ causedBy }) => (ids.has(causedBy) ? causedBy : null));
  const explainedBy = ({ id }: ActiveAlarm): ActiveAlarm[] => byCause.get(id) ?? [];
  const hasText = ({ name, source, description }: ActiveAlarm): boolean =>
    containsText([name, source, description], search);
  const allCauses = byCause.get(null) ?? [];
  const passing = allCauses.filter(
    (cause) =>
      !(hidesAcknowledged && cause.isAcknowledged) && (hasText(cause) || explainedBy(cause).some(hasText)),
  );
  const bySeverity = groupBy(passing, ({ severity }) => severity);
  const causes = passing.filter(({ severity }) => severities.length === 0 || severities.includes(severity));
  const explained = causes.flatMap(explainedBy);
  return {
    groups: groupAlarms([...causes, ...explained]),
    causes,
    allCauses,
    counts: new Map([...bySeverity].map(([severity, own]) => [severity, own.length])),
    explained: explained.length,
    hidden: unshelved.length - causes.length - explained.length,
    shelved: all.length - unshelved.length,
  };
}

/** The causes on the wall that are new, or worse than they were, and that nobody has acknowledged. */
export function newCausesIn({ causes }: WallAlarms, before: WallAlarms): ActiveAlarm[] {
  const severities = new Map(before.allCauses.map(({ id, severity }) => [id, severity]));
  return causes.filter(
    ({ id, severity, isAcknowledged }) => !isAcknowledged && isWorse(severity, severities.get(id)),
  );
}

/** Puts first the groups that have any of these alarms unacknowledged. */
export function withFirst(groups: readonly AlarmGroup[], ids: ReadonlySet<number>): readonly AlarmGroup[] {
  const isWanted = ({ id, isAcknowledged }: ActiveAlarm): boolean => !isAcknowledged && ids.has(id);
  const parts = groupBy(
    groups,
    ({ lead, others, isCause }) => isWanted(lead) || (!isCause && others.some(isWanted)),
  );
  return [...(parts.get(true) ?? []), ...(parts.get(false) ?? [])];
}
