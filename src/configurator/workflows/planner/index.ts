/** A copy of the topology on which to try changes out. */
import { testRouteInPlan } from '../../../contract/planning.ts';
import type { NetworkNeeds } from '../../modules/network/index.ts';
import type { Lookups } from '../../modules/policies/index.ts';
import { testCallOn } from '../../modules/routing/index.ts';
import { handle } from '../../platform/http/handler.ts';
import type { Module } from '../../platform/module.ts';
import { plannerHandlers } from './handlers.ts';
import { plannedNetwork } from './plan.ts';

interface Needs extends NetworkNeeds {
  readonly lookups: Lookups;
}

export function plannerWorkflow(needs: Needs): Module {
  return {
    handlers: [
      ...plannerHandlers,
      handle(testRouteInPlan, async ({ body }) => testCallOn(needs, await plannedNetwork(needs), body)),
    ],
  };
}
