/** Routers and their groups, and the link by which each gets the configuration. */
import type { Module } from '../../platform/module.ts';
import { Fleet } from './fleet.ts';
import { routerHandlers, type RouterNeeds } from './handlers.ts';
import { routerGroupStore, routerStore } from './routers.ts';

export { BUILT_IN } from './fleet.ts';
export type { ReportedAnswerTimes } from './reported-answer-times.ts';
export { routerStore } from './routers.ts';

export const routerStores = {
  router: routerStore,
  routerGroup: routerGroupStore,
};

export function routersModule(needs: RouterNeeds): Module & { readonly fleet: Fleet } {
  const fleet = new Fleet(needs, needs.network, needs.log);
  return {
    fleet,
    handlers: routerHandlers(needs, fleet),
    jobs: [{ name: 'Watching routers', pauseMs: 1000, run: () => fleet.markLost() }],
  };
}
