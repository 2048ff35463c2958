import type { ActiveAlarm } from '../../../contract/alarms/alarm.ts';
import { activeSeverities, isWorse, type Severity } from '../../../contract/alarms/classification.ts';
import { groupBy } from '../../../contract/collections.ts';
import { containsText } from '../../ui/controls/search-box.tsx';

export interface WallFilter {
  /** Empty means all. */
  readonly severities: readonly string[];
  readonly search: string;
  readonly hidesAcknowledged: boolean;
}

export interface WallView {
  /** The worst first, and among equals the newest. */
  readonly alarms: readonly ActiveAlarm[];
  /** Whatever severities are chosen. */
  readonly counts: ReadonlyMap<Severity, number>;
  /** How many the filters leave out. */
  readonly hidden: number;
  readonly shelved: number;
}

/** `all` is in any order that is nearly by id. */
export function wallViewOf(
  all: readonly ActiveAlarm[],
  { severities, search, hidesAcknowledged }: WallFilter,
): WallView {
  const unshelved = all.filter(({ isShelved }) => !isShelved);
  const passing = unshelved.filter(
    ({ isAcknowledged, name, source, description }) =>
      !(hidesAcknowledged && isAcknowledged) && containsText([name, source, description], search),
  );
  const bySeverity = groupBy(passing, ({ severity }) => severity);
  const chosen = activeSeverities.filter(
    (severity) => severities.length === 0 || severities.includes(severity),
  );
  const alarms = chosen.flatMap((severity) => bySeverity.get(severity)?.sort((a, b) => b.id - a.id) ?? []);
  const counts = new Map([...bySeverity].map(([severity, own]) => [severity, own.length]));
  return { alarms, counts, hidden: unshelved.length - alarms.length, shelved: all.length - unshelved.length };
}

/** Whether the list has an alarm that is new, or worse than it was, and that nobody has acknowledged. */
export function hasNewOrWorseAlarm(
  before: ReadonlyMap<number, Severity>,
  alarms: readonly ActiveAlarm[],
): boolean {
  return alarms.some(
    ({ id, severity, isAcknowledged }) => !isAcknowledged && isWorse(severity, before.get(id)),
  );
}
