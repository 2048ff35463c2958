/** The syslog message and level of each kind of event. */
import type { AlarmRecord } from '../../../contract/alarms/alarm.ts';
import { severity, type Severity } from '../../../contract/alarms/classification.ts';
import type { SyslogLevel, SyslogTarget } from '../../../contract/alarms/forwarding.ts';
import { labelOf } from '../../../contract/enumeration.ts';
import type { JournalEntry } from '../../../contract/journal.ts';
import type { LogLine } from './syslog-format.ts';

const alarmLevels: Record<Severity, SyslogLevel> = {
  CRITICAL: 'ERROR',
  MAJOR: 'ERROR',
  MINOR: 'WARN',
  WARNING: 'WARN',
  INDETERMINATE: 'INFO',
  CLEARED: 'INFO',
};

export function alarmLine({
  id,
  raisedAt,
  source,
  identifier,
  name,
  description,
  isAlarm,
  severity: grade,
  ...more
}: AlarmRecord): LogLine {
  const details = [more.additionalInfo1, more.additionalInfo2].filter((text) => text !== '');
  return {
    source: 'TOPOLOGY',
    level: alarmLevels[grade],
    type: isAlarm ? 'ALARM' : 'EVENT',
    time: raisedAt,
    data: { id, severity: grade, source, identifier },
    text: [`${labelOf(severity, grade)}: ${name} on ${source}. ${description}`.trim(), ...details].join(
      ' | ',
    ),
  };
}

export function journalLine({
  id,
  createdAt,
  operator,
  address,
  action,
  description,
}: Omit<JournalEntry, 'actionDescription'>): LogLine {
  const level = action === 'SIGN_IN_FAILED' ? 'WARN' : 'INFO';
  return {
    source: 'TOPOLOGY',
    level,
    type: 'JOURNAL',
    time: createdAt,
    data: { id, operator, address, action },
    text: `${operator}: ${description}`,
  };
}

export function probeLine(element: string, fault: string | undefined): LogLine {
  const text = fault === undefined ? `${element} answered.` : `${element} missed a probe. ${fault}.`;
  return {
    source: 'TOPOLOGY',
    level: fault === undefined ? 'TRACE' : 'DEBUG',
    type: 'PROBE',
    time: new Date().toISOString(),
    data: { element },
    text,
  };
}

/** A routing decision, in short. */
export type DecisionRecord = Readonly<Record<string, string | number>>;

export type LineKind = Pick<LogLine, 'source' | 'level' | 'type'>;
export const CALL_LINE: LineKind = { source: 'ROUTER', level: 'INFO', type: 'CDR' };
export const TESTED_CALL_LINE: LineKind = { source: 'ROUTER', level: 'DEBUG', type: 'TEST_ROUTE' };

export function decisionLines(
  record: DecisionRecord,
  format: SyslogTarget['recordFormat'],
  kind: LineKind,
): LogLine[] {
  const asText = Object.entries(record)
    .map(([name, value]) => `${name}=${JSON.stringify(value)}`)
    .join(' ');
  const texts = {
    CDR_AS_CLEAR_TEXT: [asText],
    CDR_AS_JSON: [JSON.stringify(record)],
    BOTH: [asText, JSON.stringify(record)],
  }[format];
  return texts.map((text) => ({ ...kind, time: new Date().toISOString(), data: {}, text }));
}

export function testLine(operator: string): LogLine {
  return {
    source: 'TOPOLOGY',
    level: 'INFO',
    type: 'TEST',
    time: new Date().toISOString(),
    data: { operator },
    text: 'This is a test from Trunkline.',
  };
}
