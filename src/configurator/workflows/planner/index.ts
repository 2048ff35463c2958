/** A copy of the topology on which to try changes out. */
import { exportPlan, testRouteInPlan } from '../../../contract/planning.ts';
import type { Lookups } from '../../modules/policies/index.ts';
import { testCallOn } from '../../modules/routing/index.ts';
import { handle } from '../../platform/http/handler.ts';
import type { Module } from '../../platform/module.ts';
import type { PreviewNeeds } from '../preview/index.ts';
import { exportWholePlan } from './export-all.ts';
import { plannerHandlers } from './handlers.ts';
import { plannedNetwork } from './plan.ts';

interface Needs extends PreviewNeeds {
  readonly lookups: Lookups;
}

export function plannerWorkflow(needs: Needs): Module {
  return {
    handlers: [
      ...plannerHandlers,
      handle(exportPlan, (exchange) => exportWholePlan(needs, exchange, exchange.params)),
      handle(testRouteInPlan, async ({ body }) => testCallOn(needs, await plannedNetwork(needs), body)),
    ],
  };
}
