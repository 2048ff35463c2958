import type { Decision, Route } from '../call.ts';
import type { Network } from '../network.ts';
import { outgoingBy } from '../rewriting.ts';
import type { CompiledRule } from '../rules/compiled-rule.ts';
import type { CallContext } from '../rules/call-context.ts';
import { deliveryProblem, ownTargetOf } from './delivery.ts';
import { drawOrder } from './load-sharing.ts';
import { pathsFor } from './action-paths.ts';

/** Adds routes rule by rule and action by action, until there are enough or an action discards the call. */
export function collectRoutes(
  network: Network,
  context: CallContext,
  rules: Iterable<CompiledRule>,
): Pick<Decision, 'candidates' | 'discard' | 'eventRuleIds' | 'isMatched'> {
  const { call } = context;
  const candidates: Route[] = [];
  const eventRuleIds: number[] = [];
  let isMatched = false;
  for (const rule of rules) {
    isMatched = true;
    if (rule.eventOnMatch) eventRuleIds.push(rule.id);
    const pathFinder = network.topology.pathFinderFor(rule.quality);
    for (const set of rule.actionSets) {
      let attempts = Math.max(...set.map(({ routingAttempts }) => routingAttempts));
      for (const { id: actionId, definition: action } of drawOrder(set, call.id)) {
        if (action.discard)
          return {
            candidates,
            eventRuleIds,
            isMatched,
            discard: { ruleId: rule.id, sipReason: action.sipReason },
          };
        const paths = pathsFor(network, pathFinder, action, context);
        // An action with no path is not an attempt: its share goes to the rest of the set.
        if (paths.length === 0) continue;
        const outgoing = outgoingBy(network, call, rule, action);
        for (const path of paths) {
          const problem = deliveryProblem(
            network.topology,
            path,
            ownTargetOf(call, path)?.address !== undefined,
          );
          candidates.push({
            ruleId: rule.id,
            actionId,
            isEmergency: rule.isEmergency,
            path,
            outgoing,
            problem,
          });
          if (candidates.length === network.limits.maxRoutes) return { candidates, eventRuleIds, isMatched };
        }
        if (--attempts === 0) break;
      }
    }
  }
  return { candidates, eventRuleIds, isMatched };
}
