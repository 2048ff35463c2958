/** API v2. Each alarm is an alert, and Alertmanager does its own grouping. */
import { OWN_ALERT_LABELS } from '../../../../contract/alarms/alertmanager.ts';
import type { AlarmInMessage, AlarmLabels } from '../message.ts';
import { alarmLink, summaryOf } from '../wording.ts';
import { jsonPost, type Format } from './receiver.ts';

export const ALERTS_PATH = '/api/v2/alerts';
export const REPEAT_MS = 60_000;
/** An alert ends by itself unless it is repeated, so it must outlast a few repeats that fail. */
const LIFE_MS = 5 * REPEAT_MS;
/** It ignores an end that is still to come by its own clock, and keeps the later one that it has. */
const CLOCK_MARGIN_MS = 10_000;

function withoutEmpty(values: Record<string, string | null>): object {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value));
}

export const alertmanager: Format = ({ event, alarms }, { consoleUrl, now }) => {
  function alert(alarm: AlarmInMessage, { name, source, node, severity }: AlarmLabels, end: string): object {
    return {
      labels: withoutEmpty({
        alertname: name,
        source,
        node,
        severity: severity.toLowerCase(),
        alarm_id: String(alarm.id),
        service: 'trunkline',
        ...OWN_ALERT_LABELS,
      }),
      annotations: withoutEmpty({
        summary: summaryOf(alarm),
        description: alarm.description,
        impact: alarm.impact,
        acknowledged_by: alarm.acknowledgedBy,
        note: alarm.note,
      }),
      startsAt: alarm.raisedAt,
      // It refuses an end before the start.
      endsAt: end < alarm.raisedAt ? alarm.raisedAt : end,
      ...(consoleUrl && { generatorURL: alarmLink(alarm, consoleUrl) }),
    };
  }
  const later = new Date(now.getTime() + (event === 'TEST' ? REPEAT_MS : LIFE_MS)).toISOString();
  const past = new Date(now.getTime() - CLOCK_MARGIN_MS).toISOString();
  const endOf = ({ clearedAt }: AlarmInMessage): string => {
    if (clearedAt === null) return later;
    return clearedAt < past ? clearedAt : past;
  };
  const alerts = alarms.flatMap((alarm) => [
    // The labels are an alert's identity, so another severity is another alert.
    ...(alarm.before ? [alert(alarm, alarm.before, past)] : []),
    alert(alarm, alarm, endOf(alarm)),
  ]);
  return [jsonPost(alerts)];
};
