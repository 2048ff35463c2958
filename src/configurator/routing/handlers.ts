import type { RoutingGroup } from '../../contract/routing/routing-group.ts';
import { testRoute } from '../../contract/routing/test-route.ts';
import { handle, type Handler } from '../http/handler.ts';
import { resourceHandlers } from '../resources/handlers.ts';
import { groupStore, withRules } from './groups.ts';
import { listGroups, listRules } from './rule-filters.ts';
import { ruleStore } from './rules.ts';
import { testCallOn } from './test-route.ts';

function answeringWithRules({ operation, run }: Handler): Handler {
  return {
    operation,
    run: async (request) => (await withRules(request.db, [(await run(request)) as RoutingGroup]))[0],
  };
}

const groups = resourceHandlers(groupStore);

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
  handle(testRoute, ({ network, body }) => testCallOn(network.current, body)),
];
