import { z } from 'zod';
import { adminState, flag, name, neighbour, priority, reference, references } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { actionsInWords } from './action-wording.ts';
import { derived, inWords, labelled, noted, wire } from '../wire/notes.ts';
import { enumeration } from '../enumeration.ts';
import { attribute } from './attribute.ts';
import { ruleActions, sipReason, storedAction, type RuleAction } from './rule-action.ts';

export const MOST_INLINE_ATTRIBUTES = 1000;

/** What the caller's or the called party's number and host must match. */
const party = z
  .object({
    attributes: labelled(
      z
        .array(inWords(attribute, ({ value }) => value))
        .max(MOST_INLINE_ATTRIBUTES)
        .default([]),
      'Prefixes and hosts',
    ),
  })
  .prefault({});
export type Party = z.output<typeof party>;

const fields = {
  name,
  groupId: noted(reference('routingGroup'), { names: ['rrGroupId'], label: 'Group' }),
  adminState: adminState.default('UNLOCKED'),
  sourceNodes: references('node'),
  sourcePeerConnections: wire(references('peerConnection'), 'sourcePcons'),
  sourceResourceGroups: wire(references('resourceGroup'), 'sourceTopologyGroups'),
  source: wire(party, 'sourceRRAttr'),
  destination: wire(party, 'destRRAttr'),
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
  isDiscard: z.boolean(),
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
