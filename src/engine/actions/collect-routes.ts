import type { Decision, Route } from '../call.ts';
import type { Network } from '../network.ts';
import { outgoingBy } from '../rewriting.ts';
import type { CompiledRule } from '../rules/compiled-rule.ts';
import type { Facts } from '../rules/facts.ts';
import { deliveryProblem, ownTargetOf } from './delivery.ts';
import { drawOrder } from './load-sharing.ts';
import { waysFor } from './ways.ts';

/** Adds routes rule by rule and action by action, until there are enough or an action discards the call. */
export function collectRoutes(
  network: Network,
  facts: Facts,
  rules: Iterable<CompiledRule>,
): Pick<Decision, 'candidates' | 'discard' | 'eventRuleIds' | 'isMatched'> {
  const { call } = facts;
  const candidates: Route[] = [];
  const eventRuleIds: number[] = [];
  let isMatched = false;
  for (const rule of rules) {
    isMatched = true;
    if (rule.eventOnMatch) eventRuleIds.push(rule.id);
    const passable = network.topology.passableAt(rule.quality);
    for (const set of rule.actionSets) {
      let attempts = Math.max(...set.map(({ routingAttempts }) => routingAttempts));
      for (const { id: actionId, plan: action } of drawOrder(set, call.id)) {
        if (action.discard)
          return {
            candidates,
            eventRuleIds,
            isMatched,
            discard: { ruleId: rule.id, sipReason: action.sipReason },
          };
        const ways = waysFor(network, passable, action, facts);
        // An action with no way out is not an attempt: its share goes to the rest of the set.
        if (ways.length === 0) continue;
        const outgoing = outgoingBy(network, call, rule, action);
        for (const way of ways) {
          const problem = deliveryProblem(
            network.topology,
            way,
            ownTargetOf(call, way)?.address !== undefined,
          );
          candidates.push({
            ruleId: rule.id,
            actionId,
            isEmergency: rule.isEmergency,
            way,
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
