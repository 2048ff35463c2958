import { z } from 'zod';
import { adminState, flag, name, neighbour, priority, references } from '../fields.ts';
import { freeSearch, textFilter } from '../list-query.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { derived, wire } from '../wire/notes.ts';
import { routingRule, ruleFilters } from './routing-rule.ts';

const fields = {
  name,
  adminState: adminState.default('UNLOCKED'),
  timeConditions: wire(references('timeCondition'), 'tbrConditionsIds'),
};

const placement = {
  previousId: wire(neighbour, 'prevRRGroupId', 'prevRRId'),
  nextId: wire(neighbour, 'nextRRGroupId', 'nextRRId'),
};

export const routingGroups = resource('routingGroup', {
  item: itemOf(
    'routingGroup',
    {
      ...fields,
      priority,
      isFiltered: derived(flag),
      rules: derived(wire(z.array(routingRule).default([]), 'routingRules')),
    },
    ['url', 'URL'],
  ),
  draft: z.object({ ...fields, ...placement }),
  changes: changesTo({ ...fields, ...placement }),
  filters: {
    ...idFilter,
    ...ruleFilters,
    name: wire(textFilter, 'rrName'),
    groupName: wire(textFilter, 'rrGroupName', 'name'),
    search: freeSearch,
  },
  emptyIs204: true,
});
export type RoutingGroup = z.output<typeof routingGroups.item>;
