import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { adminState, flag, name, neighbour, priority, reference } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { derived, inWords, labelled, noted, wire } from '../wire/notes.ts';
import { actionsInWords } from './action-wording.ts';
import { privacy, requestType } from './call-traits.ts';
import { ruleActions, sipReason, storedAction, type RuleAction } from './rule-action.ts';
import { ruleConditions } from './rule-conditions.ts';

/** The least quality that a rule's paths may have. Null takes any. */
export const leastQuality = enumeration({
  FAIR: { code: 2, label: 'At least fair' },
  GOOD: { code: 3, label: 'Only good' },
});
export type LeastQuality = z.output<typeof leastQuality> | null;

const fields = {
  name,
  groupId: noted(reference('routingGroup'), { names: ['rrGroupId'], label: 'Group' }),
  adminState: adminState.default('UNLOCKED'),
  ...ruleConditions.shape,
  quality: leastQuality.nullable().default(null),
  privacy: privacy.default('TRANSPARENT'),
  isEmergency: labelled(flag, 'Emergency'),
  eventOnMatch: flag,
  actions: ruleActions,
  /** The guide's older way to end the actions with a discard. */
  discard: flag,
  sipReason,
};

const placement = { previousId: wire(neighbour, 'prevRRId'), nextId: wire(neighbour, 'nextRRId') };

export const routingRule = itemOf(
  'routingRule',
  {
    ...fields,
    actions: inWords(z.array(storedAction).default([]), actionsInWords),
    priority,
    operState: derived(enumeration({ UNDEFINED: 0, AVAILABLE: 1, UNAVAILABLE: 2 }).default('UNDEFINED')),
    isFiltered: derived(flag),
  },
  ['url', 'URL'],
);
export type RoutingRule = z.output<typeof routingRule>;

export const ruleFilters = {
  adminState,
  testMode: z.boolean(),
  quality: leastQuality,
  requestType,
  isDiscard: z.boolean(),
  isRegisteredUsers: z.boolean(),
  usesNodeTables: wire(z.boolean(), 'isContinueWithNodeTables'),
  name: wire(textFilter, 'rrName', 'name'),
  groupName: wire(textFilter, 'rrGroupName'),
};

export const routingRules = resource('routingRule', {
  item: routingRule,
  draft: z.object({ ...fields, ...placement }),
  changes: changesTo({ ...fields, ...placement }),
  filters: { ...idFilter, ...ruleFilters, groupId: wire(reference('routingGroup'), 'rrGroupId') },
  emptyIs204: true,
});
export type RuleDraft = z.output<typeof routingRules.draft>;

/** A rule's actions, with a discard set on the rule itself as the last of them. */
export function actionsOf({ actions, discard, sipReason: reason }: RoutingRule): readonly RuleAction[] {
  if (!discard || actions.some((action) => action.discard)) return actions;
  const priority = Math.max(0, ...actions.map((action) => action.priority)) + 1;
  return [...actions, storedAction.parse({ priority, discard, sipReason: reason })];
}
