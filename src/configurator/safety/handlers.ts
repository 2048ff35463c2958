import { getOrCreate } from '../../contract/collections.ts';
import { getImpactOfEntry, listWeakPoints, previewChange } from '../../contract/safety/impact.ts';
import { checkRules, type Finding } from '../../contract/safety/rule-check.ts';
import { undoEntry } from '../../contract/safety/undo.ts';
import { findingsIn } from '../../engine/check/check.ts';
import type { Network } from '../../engine/network.ts';
import { replayOfSaved } from '../../engine/replay/saved-calls.ts';
import { weakPointsIn } from '../../engine/replay/weak-points.ts';
import { handle, type Handler } from '../http/handler.ts';
import { finished } from '../in-steps.ts';
import { resourceHandlers } from '../resources/handlers.ts';
import { impactOfEntry, impactOfSteps } from './preview.ts';
import { savedCallStore } from './saved-calls.ts';
import { undo } from './undo.ts';

/** Browsers that ask at the same time share one check. */
const checksUnderWay = new WeakMap<Network, Promise<Finding[]>>();

export const safetyHandlers: Handler[] = [
  ...Object.values(resourceHandlers(savedCallStore)),

  handle(checkRules, ({ network: { current } }) =>
    getOrCreate(checksUnderWay, current, () =>
      finished(findingsIn(current, new Date())).finally(() => checksUnderWay.delete(current)),
    ),
  ),

  handle(previewChange, (exchange) =>
    impactOfSteps(exchange, exchange.body.steps, exchange.request.caller?.role),
  ),
  handle(getImpactOfEntry, (exchange) =>
    impactOfEntry(exchange, exchange.params.id, exchange.request.caller?.role),
  ),

  handle(listWeakPoints, async ({ db, network: { current }, recentCalls }) => {
    const saved = (await savedCallStore.read(db)).map((one) => replayOfSaved(current, one, new Date()));
    return finished(weakPointsIn(current, await recentCalls.read(), saved));
  }),

  handle(undoEntry, async ({ change, params, request }) => ({
    description: await change((current) => undo(current, params.id, request.caller?.role)),
  })),
];
