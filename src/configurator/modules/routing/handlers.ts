import {
  listAttributeGroupNames,
  listAttributeGroupSummaries,
  putAttributeGroup,
  removeAttributeGroups,
  summaryOfGroup,
} from '../../../contract/routing/attribute-group.ts';
import type { RoutingGroup } from '../../../contract/routing/routing-group.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import { removeManyHandler, resourceHandlers } from '../../platform/resources/handlers.ts';
import { settingsHandlers } from '../../platform/resources/settings.ts';
import { attributeGroupStore } from './attribute-groups.ts';
import { groupStore, withRules } from './groups.ts';
import { normalizationHandlers } from './normalization.ts';
import { listGroups, listRules } from './rule-filters.ts';
import { ruleStore } from './rules.ts';
import { savedCallStore } from './saved-calls.ts';
import { defaultNormalizationStore, limitsStore } from './settings.ts';
import { sipResponseStore } from './sip-responses.ts';
import { timeConditionStore } from './time-conditions.ts';

function answeringWithRules({ operation, run }: Handler): Handler {
  return {
    operation,
    run: async (request) => (await withRules(request.db, [(await run(request)) as RoutingGroup]))[0],
  };
}

const groups = resourceHandlers(groupStore);
const attributeGroupHandlers = resourceHandlers(attributeGroupStore);

export const routingHandlers: Handler[] = [
  ...Object.values({
    ...groups,
    list: handle(groupStore.list, ({ db, query }) => listGroups(db, query)),
    get: answeringWithRules(groups.get),
    update: answeringWithRules(groups.update),
  }),
  ...Object.values({
    ...resourceHandlers(ruleStore),
    list: handle(ruleStore.list, ({ db, query }) => listRules(db, query)),
  }),
  ...Object.values(attributeGroupHandlers),
  { ...attributeGroupHandlers.create, operation: putAttributeGroup },
  removeManyHandler(removeAttributeGroups, attributeGroupStore),
  handle(listAttributeGroupNames, ({ db }) =>
    db.selectFrom('attributeGroup').select(['id', 'name', 'type']).orderBy('id').execute(),
  ),
  handle(listAttributeGroupSummaries, async ({ db }) =>
    (await attributeGroupStore.read(db)).map(summaryOfGroup),
  ),
  ...Object.values(resourceHandlers(timeConditionStore)),
  ...Object.values(resourceHandlers(sipResponseStore)),
  ...normalizationHandlers,
  ...settingsHandlers(limitsStore),
  ...settingsHandlers(defaultNormalizationStore),
  ...Object.values(resourceHandlers(savedCallStore)),
];
