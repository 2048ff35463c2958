import type { Decision, Route } from '../call.ts';
import type { Network } from '../network.ts';
import { outgoingBy } from '../rewriting.ts';
import type { CompiledRule } from '../rules/compiled-rule.ts';
import type { Facts } from '../rules/facts.ts';
import { drawOrder } from './load-sharing.ts';
import { waysFor } from './ways.ts';

/** Adds routes rule by rule and action by action, until there are enough or an action discards the call. */
export function collectRoutes(
  network: Network,
  facts: Facts,
  rules: Iterable<CompiledRule>,
): Pick<Decision, 'routes' | 'discard' | 'eventRuleIds' | 'isMatched'> {
  const { call } = facts;
  const routes: Route[] = [];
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
            routes,
            eventRuleIds,
            isMatched,
            discard: { ruleId: rule.id, sipReason: action.sipReason },
          };
        const ways = waysFor(network, passable, action, facts);
        // An action with no way out is not an attempt: its share goes to the rest of the set.
        if (ways.length === 0) continue;
        const outgoing = outgoingBy(network, call, rule, action);
        for (const way of ways) {
          routes.push({ ruleId: rule.id, actionId, isEmergency: rule.isEmergency, way, outgoing });
          if (routes.length === network.limits.maxRoutes) return { routes, eventRuleIds, isMatched };
        }
        if (--attempts === 0) break;
      }
    }
  }
  return { routes, eventRuleIds, isMatched };
}
