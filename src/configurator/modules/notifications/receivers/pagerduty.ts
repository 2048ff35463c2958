/** Events API v2. A thread is one incident, so a storm's is acknowledged and resolved only as a whole. */
import type { Severity } from '../../../../contract/alarms/classification.ts';
import type { Message } from '../message.ts';
import { linesOf, linkOf, oneLine, placeOf, titleOf } from '../wording.ts';
import { jsonPost, type Format } from './receiver.ts';

export const PAGERDUTY_URL = 'https://events.pagerduty.com/v2/enqueue';

const severities: Record<Severity, string> = {
  CRITICAL: 'critical',
  MAJOR: 'error',
  MINOR: 'warning',
  WARNING: 'warning',
  INDETERMINATE: 'info',
  CLEARED: 'info',
};

export function pagerDutyActions({ event, active }: Message): ('trigger' | 'acknowledge' | 'resolve')[] {
  if (event === 'TEST') return ['trigger', 'resolve'];
  if (event !== 'ACKNOWLEDGED' && event !== 'CLEARED') return ['trigger'];
  if (active.count === 0) return ['resolve'];
  return active.unacknowledged === 0 ? ['acknowledge'] : [];
}

export const pagerDuty: Format = (message, { consoleUrl, key }) => {
  const [worst] = message.alarms;
  const href = linkOf(message, consoleUrl);
  const details = {
    payload: {
      summary: titleOf(message),
      source: oneLine(placeOf(worst), 255) || 'Trunkline',
      severity: severities[message.active.severity],
      timestamp: worst.raisedAt,
      custom_details: { details: linesOf(message).join('\n') },
    },
    client: 'Trunkline',
    links: href ? [{ href, text: 'Open in Trunkline' }] : [],
  };
  return pagerDutyActions(message).map((action) =>
    jsonPost({
      routing_key: key,
      event_action: action,
      dedup_key: message.thread.id,
      ...(action === 'trigger' && details),
    }),
  );
};
