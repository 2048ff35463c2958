import { putAttributeGroup, removeAttributeGroups } from '../../contract/routing/attribute-group.ts';
import type { RoutingGroup } from '../../contract/routing/routing-group.ts';
import { testRoute } from '../../contract/routing/test-route.ts';
import { handle, type Handler } from '../http/handler.ts';
import { removeManyHandler, resourceHandlers } from '../resources/handlers.ts';
import { settingsHandlers } from '../resources/settings.ts';
import { attributeGroupStore } from './attribute-groups.ts';
import { groupStore, withRules } from './groups.ts';
import { listGroups, listRules } from './rule-filters.ts';
import { ruleStore } from './rules.ts';
import { normalizationHandlers } from './normalization.ts';
import { defaultNormalizationStore, limitsStore, qualitySettingsStore } from './settings.ts';
import { sipResponseStore } from './sip-responses.ts';
import { testCallOn } from './test-route.ts';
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
  ...Object.values(resourceHandlers(timeConditionStore)),
  ...Object.values(resourceHandlers(sipResponseStore)),
  ...normalizationHandlers,
  ...settingsHandlers(limitsStore),
  ...settingsHandlers(defaultNormalizationStore),
  ...settingsHandlers(qualitySettingsStore),
  handle(testRoute, async (request) => {
    const { network, forwarder, actor, body } = request;
    const answer = await testCallOn(request, network.current, body);
    const { sourceNodeId: srcNode, status, description } = answer;
    forwarder.decided({
      operator: actor.name,
      srcNode,
      srcUser: body.sourceUser,
      destUser: body.destinationUser,
      status,
      description,
    });
    return answer;
  }),
];
