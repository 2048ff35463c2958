import type { z } from 'zod';
import type { channels, ChannelType } from '../../../contract/alarms/channel.ts';
import { invalid } from '../../platform/refusal.ts';

type Values = z.output<typeof channels.draft>;

/** No refusal quotes the URL, which is a secret. */
function checkUrl(type: ChannelType, url: string): void {
  const schemes = type === 'EMAIL' ? ['smtp', 'smtps'] : ['https', 'http'];
  const isValid = URL.canParse(url) && new URL(url).hostname !== '';
  if (!isValid || !schemes.includes(new URL(url).protocol.slice(0, -1)))
    throw invalid(['url'], `Must be a URL that starts with ${schemes.join(':// or ')}://.`);
}

function checkKey(type: ChannelType, key: string): void {
  if (type !== 'PAGERDUTY' && type !== 'WEBHOOK')
    throw invalid(['key'], 'Only PagerDuty and a webhook have a key.');
  if (type === 'PAGERDUTY' && !/^\w{32}$/.test(key))
    throw invalid(['key'], 'Must be the 32 characters of an Events API v2 integration key.');
  if (key.length < 16) throw invalid(['key'], 'Must be at least 16 characters long.');
}

/** An edit that leaves a secret out keeps the one that is stored. */
export function checkChannel({ type, url, key, from, to, reminderMinutes }: Values, isNew: boolean): void {
  if (url !== undefined) checkUrl(type, url);
  else if (isNew && type !== 'PAGERDUTY') throw invalid(['url'], 'Required.');
  if (key !== undefined) checkKey(type, key);
  else if (isNew && (type === 'PAGERDUTY' || type === 'WEBHOOK')) throw invalid(['key'], 'Required.');
  if (type === 'EMAIL' && from === '') throw invalid(['from'], 'Required.');
  if (type === 'EMAIL' && to.length === 0) throw invalid(['to'], 'Name at least one recipient.');
  if (type === 'ALERTMANAGER' && reminderMinutes > 0)
    throw invalid(['reminderMinutes'], 'Alertmanager sends its own reminders, by its repeat_interval.');
}
