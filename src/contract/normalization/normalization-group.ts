import { z } from 'zod';
import { exactLine, flag, id, name } from '../fields.ts';
import { pathOf } from '../kinds.ts';
import { textFilter } from '../list-query.ts';
import { idParams, operation } from '../operation.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { faultIn } from '../syntax-fault.ts';
import { added, inWords, noted, wire } from '../wire/notes.ts';
import { LONGEST_PATTERN, parsePattern } from './pattern.ts';
import { parseReplacement } from './replacement.ts';

/** Of a number, before or after it is normalized. */
export const LONGEST_NUMBER = 255;
export const MOST_NORMALIZATION_RULES = 200;

const rewrite = {
  pattern: wire(exactLine(LONGEST_PATTERN).min(1), 'regExp', 'regEx'),
  replacement: noted(exactLine(255).default(''), { numeral: true }),
};

export interface Rewrite {
  readonly pattern: string;
  readonly replacement: string;
}

export function rewriteProblem({
  pattern,
  replacement,
}: Rewrite): { field: keyof Rewrite; message: string } | undefined {
  const inPattern = faultIn(() => parsePattern(pattern));
  const message = inPattern ?? faultIn(() => parseReplacement(replacement, parsePattern(pattern)));
  return message === undefined
    ? undefined
    : { field: inPattern === undefined ? 'replacement' : 'pattern', message };
}

const draftRule = z
  .object({ id: id.optional(), priority: z.int().optional(), ...rewrite })
  .superRefine((rule, context) => {
    const problem = rule.pattern.length <= LONGEST_PATTERN && rewriteProblem(rule);
    if (problem) context.addIssue({ code: 'custom', path: [problem.field], message: problem.message });
  });
export type DraftRule = z.output<typeof draftRule>;

const storedRule = inWords(
  z.object({ id: id.default(1), priority: z.int().default(1), ...rewrite }),
  ({ pattern, replacement }) => `${pattern} → ${replacement}`,
);
export type NormalizationRule = z.output<typeof storedRule>;

/** In the order they run: by priority, and a rule without one right after the rule before it. Ids that were sent are kept. */
export function inRunningOrder(drafts: readonly DraftRule[]): NormalizationRule[] {
  let last = -Infinity;
  let newest = Math.max(0, ...drafts.map((draft) => draft.id ?? 0));
  const taken = new Set<number>();
  return drafts
    .map((draft) => ({ ...draft, priority: (last = draft.priority ?? last) }))
    .sort((a, b) => a.priority - b.priority || 0)
    .map(({ pattern, replacement, id: requestedId }, index) => {
      const kept = requestedId === undefined || taken.has(requestedId) ? ++newest : requestedId;
      taken.add(kept);
      return { id: kept, priority: index + 1, pattern, replacement };
    });
}

const rules = wire(z.array(draftRule).max(MOST_NORMALIZATION_RULES).default([]), 'normalizationAttrs');
const groupName = wire(name, 'groupName', 'name');
/** No rule runs after the first whose pattern matches, even if that one changes nothing. */
const firstMatch = added(noted(flag, { label: 'Stop at the first match' }));

export const normalizationGroups = resource('normalizationGroup', {
  item: itemOf('normalizationGroup', {
    name: groupName,
    rules: wire(z.array(storedRule).default([]), 'normalizationAttrs'),
    firstMatch,
  }),
  draft: z.object({ name: groupName, rules, firstMatch }),
  changes: changesTo({ name: groupName, rules, firstMatch }),
  filters: { ...idFilter, name: wire(textFilter, 'groupName', 'name') },
});
export type NormalizationGroup = z.output<typeof normalizationGroups.item>;

const testedStep = z.object({
  pattern: wire(z.string(), 'regEx'),
  result: z.string(),
  /** Why the rule was given up, leaving the number as it was. */
  warning: added(z.string().optional()),
});
export type TestedStep = z.output<typeof testedStep>;

const path = pathOf('normalizationGroup');
const testString = noted(exactLine(LONGEST_NUMBER), { numeral: true });
const test = {
  method: 'POST',
  role: 'MONITOR',
  reply: z.object({ result: z.string(), steps: wire(z.array(testedStep), 'results') }),
} as const;

export const testRules = operation({
  ...test,
  path: `${path}/test`,
  summary: 'Try normalization rules on a number',
  body: z.object({ testString, rules, firstMatch }),
});

export const testGroup = operation({
  ...test,
  path: `${path}/{id}/test`,
  summary: 'Try a normalization group on a number',
  params: idParams,
  body: z.object({ testString }),
});

export const getAssociations = operation({
  method: 'GET',
  path: `${path}/{id}/associations`,
  summary: 'List what uses a normalization group',
  role: 'MONITOR',
  params: idParams,
  reply: z.object({
    routingRules: z.array(id),
    peerConnections: added(z.array(id).default([])),
    policyRules: added(z.array(id).default([])),
    isDefault: added(z.boolean().default(false)),
  }),
});
