import type { Call, Decision, Route } from '../call.ts';
import type { Network } from '../network.ts';
import type { CompiledRule } from '../rules/compiled-rule.ts';
import { drawOrder } from './load-sharing.ts';
import { waysFor } from './ways.ts';

/** Adds routes rule by rule and action by action, until there are enough or an action discards the call. */
export function collectRoutes(network: Network, call: Call, rules: Iterable<CompiledRule>): Decision {
  const routes: Route[] = [];
  for (const { rule, actionSets } of rules) {
    for (const set of actionSets) {
      let attempts = Math.max(...set.map(({ routingAttempts }) => routingAttempts));
      for (const action of drawOrder(set, call.id)) {
        if (action.discard) return { routes, discard: { ruleId: rule.id, sipReason: action.sipReason } };
        const ways = waysFor(network, action, call.nodeId);
        for (const { nodeId, peerConnectionId, hops } of ways) {
          routes.push({ nodeId, peerConnectionId, hops, ruleId: rule.id, actionId: action.id });
          if (routes.length === network.limits.maxRoutes) return { routes };
        }
        // An action with no way out is not an attempt: its share goes to the rest of the set.
        if (ways.length > 0 && --attempts === 0) break;
      }
    }
  }
  return { routes };
}
