/** The active alarms as people should see them: each cause once, with what it explains folded under it. */
import { UNNAMED, type ActiveAlarm } from '../../../contract/alarms/alarm.ts';
import { severity } from '../../../contract/alarms/classification.ts';
import { elementDownIn } from '../../../contract/alarms/outage.ts';
import { groupBy } from '../../../contract/collections.ts';
import { counted } from '../../../contract/wording.ts';

export interface AlarmGroup {
  /** The cause, or the most urgent of a storm. */
  readonly lead: ActiveAlarm;
  /** The most urgent first. */
  readonly others: readonly ActiveAlarm[];
  /** The lead explains the others. Otherwise they only have its name. */
  readonly isCause: boolean;
  /** The lead's source, or for a storm from many such as "12 sources". */
  readonly source: string;
}

/** From so many sources, alarms of one name are taken to be one storm. */
const MANY_SOURCES = 3;

const urgencyOf = ({ severity: level, isAcknowledged }: ActiveAlarm): number =>
  severity.options.indexOf(level) - (isAcknowledged ? severity.options.length : 0);

/** The unacknowledged first, then the worst, then the newest. */
export function byUrgency(a: ActiveAlarm, b: ActiveAlarm): number {
  return urgencyOf(b) - urgencyOf(a) || b.id - a.id;
}

/** An alarm whose cause is not among these stands by itself. Of equally urgent groups, the largest comes first. */
export function groupAlarms(alarms: readonly ActiveAlarm[]): AlarmGroup[] {
  const ids = new Set<number | null>(alarms.map(({ id }) => id));
  const byCause = groupBy(alarms.toSorted(byUrgency), ({ causedBy }) =>
    ids.has(causedBy) ? causedBy : null,
  );
  const causes: AlarmGroup[] = [];
  const rest: ActiveAlarm[] = [];
  for (const lead of byCause.get(null) ?? []) {
    const others = byCause.get(lead.id) ?? [];
    if (others.length > 0 || elementDownIn(lead))
      causes.push({ lead, others, isCause: true, source: lead.source });
    else rest.push(lead);
  }
  return [...causes, ...stormsIn(rest)].sort(
    (a, b) =>
      urgencyOf(b.lead) - urgencyOf(a.lead) || b.others.length - a.others.length || b.lead.id - a.lead.id,
  );
}

function stormsIn(alarms: readonly ActiveAlarm[]): AlarmGroup[] {
  const byName = groupBy(alarms, ({ name, description }) => (name === UNNAMED ? `\n${description}` : name));
  return [...byName.values()].flatMap((named) => {
    const bySource = [...groupBy(named, ({ source }) => source).values()];
    const isOne =
      bySource.length >= MANY_SOURCES && (named[0]?.name !== UNNAMED || named[0].description !== '');
    return (isOne ? [named] : bySource).flatMap((storm) => {
      // The oldest of the most urgent, so that the row stays the same one while the storm grows.
      const lead = storm.findLast((alarm) => urgencyOf(alarm) === urgencyOf(storm[0] ?? alarm));
      if (!lead) return [];
      const source = isOne ? counted(bySource.length, 'source') : lead.source;
      return { lead, others: storm.filter((alarm) => alarm !== lead), isCause: false, source };
    });
  });
}

/** Such as "Explains 8 alarms" or "41 alarms". Empty for one that stands alone. */
export function extentInWords({ others, isCause }: AlarmGroup): string {
  if (others.length === 0) return '';
  return isCause ? `Explains ${counted(others.length, 'alarm')}` : counted(others.length + 1, 'alarm');
}
