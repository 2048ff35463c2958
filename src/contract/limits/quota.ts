/** So many minutes of outgoing calls in a day, a week or a month, for some peer connections together. */
import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { id, name, references, timestamp, timeZone } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { operation } from '../operation.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { weekday } from '../routing/time-condition.ts';
import { derived, labelled } from '../wire/notes.ts';
import { counted } from '../wording.ts';

export const quotaPeriod = enumeration({ DAY: {}, WEEK: {}, MONTH: {} });

export const quotaAction = enumeration({
  REPORT: { label: 'Only raise an alarm' },
  BLOCK: { label: 'Send no more calls' },
});

const fields = {
  name,
  peerConnectionIds: labelled(references('peerConnection'), 'Peer connections'),
  minutes: z.int().min(1).max(1_000_000_000),
  period: quotaPeriod.default('MONTH'),
  weekStartsOn: weekday.default('MON'),
  /** A month that has no such day starts its period on its last. */
  monthStartsOn: z.int().min(1).max(31).default(1),
  timeZone,
  warnAtPercent: z.int().min(1).max(99).default(80),
  action: labelled(quotaAction.default('REPORT'), 'When used up'),
};

export const quotas = resource('quota', {
  item: itemOf('quota', {
    ...fields,
    /** The end of the period in which it was found used up. A router compares it with its own clock. */
    usedUpUntil: derived(timestamp.nullable().default(null)),
  }),
  draft: z.object(fields),
  changes: changesTo(fields),
  filters: { ...idFilter, name: textFilter },
});
export type Quota = z.output<typeof quotas.item>;

const quotaUse = z.object({
  id,
  /** The period that is under way. */
  from: timestamp,
  until: timestamp,
  /** With those of the calls that are still up. */
  usedMinutes: z.number(),
  /** At the recent rate. It is `UNKNOWN` where there were too few calls to tell. */
  forecast: enumeration({ USED_UP: {}, RUNS_OUT: {}, LASTS: {}, UNKNOWN: {} }),
  runsOutAt: timestamp.nullable(),
});
export type QuotaUse = z.output<typeof quotaUse>;

export const listQuotaUse = operation({
  method: 'GET',
  path: '/ext/quota/use',
  summary: 'List how much of each quota is used, and when it will run out',
  role: 'MONITOR',
  reply: z.array(quotaUse),
});

/** It can pass 100. */
export function percentUsed({ minutes }: Quota, { usedMinutes }: QuotaUse): number {
  return Math.floor((100 * usedMinutes) / minutes);
}

/** Such as "5,000 minutes a month". */
export function allowanceInWords({ minutes, period }: Quota): string {
  return `${counted(minutes, 'minute')} a ${period.toLowerCase()}`;
}
