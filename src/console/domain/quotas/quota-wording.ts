import { Ban, CircleCheck, CircleHelp, Hourglass, TriangleAlert } from 'lucide-react';
import { percentUsed, type Quota, type QuotaUse } from '../../../contract/limits/quota.ts';
import { counted } from '../../../contract/wording.ts';
import type { StatusStyle } from '../../ui/display/status-icon.tsx';

/** Dates are on the quota's own clock, on which its period starts at midnight. */
function datesOf({ timeZone }: Quota): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat('en', { timeZone, month: 'short', day: 'numeric' });
}

export function periodInWords(quota: Quota, { from, until }: QuotaUse): string {
  const dates = datesOf(quota);
  const first = dates.format(Date.parse(from));
  return quota.period === 'DAY' ? first : `${first} – ${dates.format(Date.parse(until) - 1)}`;
}

export function usedInWords(quota: Quota, use: QuotaUse): string {
  const used = Math.floor(use.usedMinutes).toLocaleString('en');
  return `${used} of ${counted(quota.minutes, 'minute')} (${percentUsed(quota, use)}%)`;
}

function whenInWords(quota: Quota, time: number): string {
  const { period, timeZone } = quota;
  return period === 'DAY'
    ? `at ${new Intl.DateTimeFormat('en', { timeZone, timeStyle: 'short', hourCycle: 'h23' }).format(time)}`
    : `on ${datesOf(quota).format(time)}`;
}

export function forecastStyle(quota: Quota, { forecast, runsOutAt }: QuotaUse): StatusStyle {
  if (runsOutAt !== null)
    return {
      icon: Hourglass,
      colour: 'minor',
      word: `Runs out ${whenInWords(quota, Date.parse(runsOutAt))}`,
    };
  if (forecast === 'LASTS') return { icon: CircleCheck, colour: 'good', word: 'Will last' };
  if (forecast === 'UNKNOWN') return { icon: CircleHelp, colour: 'muted', word: 'Too few calls to tell' };
  return quota.action === 'BLOCK'
    ? { icon: Ban, colour: 'critical', word: 'Used up' }
    : { icon: TriangleAlert, colour: 'major', word: 'Used up' };
}
