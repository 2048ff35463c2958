/** A message as plain text, the same for every receiver. */
import { severity } from '../../../contract/alarms/classification.ts';
import { labelOf } from '../../../contract/enumeration.ts';
import { clipped, counted, inUtc } from '../../../contract/wording.ts';
import type { AlarmFacts, AlarmInMessage, Message, MessageEvent } from './message.ts';

const MOST_LISTED = 15;

/** Line breaks would let an alarm's text pass for a line of the message. A cut may leave half a character. */
export function oneLine(text: string, length: number): string {
  return clipped(text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ').trim(), length).replace(/\p{Cs}/gu, '');
}

export function placeOf({ source, node }: Pick<AlarmFacts, 'source' | 'node'>): string {
  return source.includes(node) ? source : `${source} on ${node}`;
}

export function summaryOf(alarm: AlarmFacts): string {
  return `${oneLine(alarm.name, 100)} at ${oneLine(placeOf(alarm), 100)}`;
}

export function titleOf({
  event,
  alarms: [worst],
  count,
}: Pick<Message, 'event' | 'alarms' | 'count'>): string {
  const level = labelOf(severity, worst.severity);
  const starts: Record<MessageEvent, string> = {
    RAISED: level,
    CHANGED: `Now ${level.toLowerCase()}`,
    ACKNOWLEDGED: 'Acknowledged',
    CLEARED: 'Cleared',
    REMINDER: 'Not yet acknowledged',
    REPEAT: 'Still active',
    TEST: 'Test',
  };
  return `${starts[event]}: ${count > 1 ? `${counted(count, 'alarm')}, such as ` : ''}${summaryOf(worst)}`;
}

function linesOfOne(alarm: AlarmInMessage): string[] {
  const was = alarm.before ? `, was ${labelOf(severity, alarm.before.severity).toLowerCase()}` : '';
  return Object.entries({
    What: alarm.description || alarm.name,
    Where: placeOf(alarm),
    Severity: labelOf(severity, alarm.severity) + was,
    Since: inUtc(alarm.raisedAt),
    Impact: alarm.impact,
    'Acknowledged by': alarm.acknowledgedBy,
    Note: alarm.note,
    Cleared: alarm.clearedAt && inUtc(alarm.clearedAt),
  }).flatMap(([label, value]) => (value ? [`${label}: ${oneLine(value, 1000)}`] : []));
}

function linesOfMany({ alarms, count }: Message): string[] {
  const since = alarms.map(({ raisedAt }) => raisedAt).sort()[0] ?? '';
  const listed = alarms.slice(0, MOST_LISTED).map((alarm) => {
    const impact = alarm.impact && ` (${oneLine(alarm.impact, 80)})`;
    return `${labelOf(severity, alarm.severity)}: ${summaryOf(alarm)}${impact}`;
  });
  const rest = count - listed.length;
  return [
    `Since: ${inUtc(since)}`,
    ...listed,
    ...(rest > 0 ? [`And ${rest.toLocaleString('en')} more.`] : []),
  ];
}

/** Less than 6,000 characters in all, whatever the alarms say. */
export function linesOf(message: Message): string[] {
  const { event, thread, alarms, count, active } = message;
  const lines = count === 1 ? linesOfOne(alarms[0]) : linesOfMany(message);
  const isWhole = !thread.isStorm || (event !== 'CLEARED' && active.count === count);
  return isWhole ? lines : [...lines, `Still active in this storm: ${active.count || 'none'}`];
}

/** Empty while the console's address is not set. */
export function alarmLink({ id }: AlarmFacts, consoleUrl: string): string {
  return consoleUrl && `${consoleUrl}/alarms?alarm=${id}`;
}

export function linkOf({ event, alarms, count }: Message, consoleUrl: string): string {
  if (event === 'CLEARED') return consoleUrl && `${consoleUrl}/alarm-history`;
  if (event === 'TEST' || count > 1) return consoleUrl && `${consoleUrl}/alarms`;
  return alarmLink(alarms[0], consoleUrl);
}

export function plainTextOf(message: Message, consoleUrl: string): string {
  return [titleOf(message), ...linesOf(message), linkOf(message, consoleUrl)].join('\n').trimEnd();
}
