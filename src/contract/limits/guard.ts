/** A limit on the calls of each caller to some destinations. */
import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { name, optionalReference, references } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { operation } from '../operation.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { attributeValue } from '../routing/attribute.ts';
import { prefixFault } from '../routing/prefix-notation.ts';
import { labelled, noted } from '../wire/notes.ts';
import { counted } from '../wording.ts';

export const MOST_GUARDS = 100;
export const MOST_GUARD_PREFIXES = 1000;
const DAY_SECONDS = 86_400;

export const guardAction = enumeration({ REPORT: {}, BLOCK: {} });

export const guardHours = enumeration({
  ALWAYS: {},
  INSIDE: { label: 'Only during' },
  OUTSIDE: { label: 'Only outside' },
});

const prefix = attributeValue.superRefine((value, context) => {
  const message = prefixFault(value);
  if (message) context.addIssue({ code: 'custom', message });
});

function prefixList(label: string): z.ZodDefault<z.ZodArray<z.ZodString>> {
  const list = z.array(noted(prefix, { numeral: true })).max(MOST_GUARD_PREFIXES);
  return noted(list.overwrite((values) => [...new Set(values)]).default([]), { label, unordered: true });
}

const terms = {
  prefixes: prefixList('Prefixes'),
  prefixGroupIds: labelled(references('attributeGroup'), 'Prefix groups'),
  exceptPrefixes: prefixList('Except prefixes'),
  exemptCallers: prefixList('Exempt callers'),
  /** So many pass, and the next one trips the guard. */
  maxCalls: labelled(z.int().min(0).max(10_000).default(5), 'Most calls'),
  perSeconds: labelled(z.int().min(1).max(DAY_SECONDS).default(600), 'Within seconds'),
  action: guardAction.default('REPORT'),
  /** For how long a caller stays listed, whichever the action. */
  blockSeconds: labelled(
    z
      .int()
      .min(1)
      .max(30 * DAY_SECONDS)
      .default(3600),
    'For seconds',
  ),
  hours: labelled(guardHours.default('ALWAYS'), 'Counts calls'),
  timeConditionId: labelled(optionalReference('timeCondition'), 'Time condition'),
};
const fields = { name, ...terms };

export const guards = resource('guard', {
  item: itemOf('guard', fields),
  draft: z.object(fields),
  changes: changesTo(fields),
  filters: { ...idFilter, name: textFilter },
});
export type Guard = z.output<typeof guards.item>;

export const guardTerms = z.object(terms);
export type GuardTerms = z.output<typeof guardTerms>;

const guardReplay = z.object({
  /** How many recent calls were replayed, and the time of the first. */
  calls: z.int(),
  from: z.string().nullable(),
  /** Those that the guard would have counted. */
  countedCalls: z.int(),
  callerCount: z.int(),
  /** Those with the most stopped calls. A guard that reports would have let these calls pass. */
  callers: z.array(z.object({ caller: z.string(), since: z.string(), stoppedCalls: z.int() })),
});
export type GuardReplay = z.output<typeof guardReplay>;

export const replayGuard = operation({
  method: 'POST',
  path: '/ext/guard/replay',
  summary: 'Find whom a guard would have stopped among recent calls. Nothing is saved',
  role: 'MONITOR',
  body: guardTerms,
  reply: guardReplay,
});

const units = [
  ['day', DAY_SECONDS],
  ['hour', 3600],
  ['minute', 60],
] as const;

/** In the largest unit that says it exactly. */
export function secondsInWords(seconds: number): string {
  const [unit, size] = units.find(([, length]) => seconds % length === 0) ?? ['second', 1];
  return counted(seconds / size, unit);
}

/** What trips it, such as "more than 5 calls in 10 minutes". */
export function rateInWords({ maxCalls, perSeconds }: GuardTerms): string {
  return maxCalls === 0
    ? 'any call'
    : `more than ${counted(maxCalls, 'call')} in ${secondsInWords(perSeconds)}`;
}
