import type { Decision, Discard, PassedOver, Route } from '../call.ts';
import { networkForRequest, networkForRule } from '../limits/admission.ts';
import type { Network } from '../network.ts';
import { causes, type Obstacle } from '../paths/causes.ts';
import { namingWindow } from '../paths/window-locks.ts';
import { outgoingBy } from '../rewriting.ts';
import type { CallContext } from '../rules/call-context.ts';
import type { CompiledRule } from '../rules/compiled-rule.ts';
import { pathsFor } from './action-paths.ts';
import { deliveryObstacle, ownTargetOf, problemOf } from './delivery.ts';
import { drawOrder, shareOf } from './load-sharing.ts';
import { notePassedOver } from './passed-over.ts';

interface Collected extends Pick<Decision, 'discard' | 'isMatched' | 'share'> {
  readonly routes: Route[];
  readonly candidates: Route[];
  readonly eventRuleIds: number[];
  readonly passedOver: PassedOver[];
  discard: Discard | undefined;
  isMatched: boolean;
  share: number | undefined;
  isLimited: boolean;
}

/** Adds routes rule by rule and action by action, until there are enough or an action discards the call. */
export function collectRoutes(
  network: Network,
  context: CallContext,
  rules: Iterable<CompiledRule>,
): Collected {
  const { call } = context;
  const { topology, limits } = network;
  const found: Collected = {
    routes: [],
    candidates: [],
    eventRuleIds: [],
    passedOver: [],
    discard: undefined,
    isMatched: false,
    share: undefined,
    isLimited: false,
  };
  const { routes, candidates, passedOver } = found;
  let ruleId = 0;
  let admitting = networkForRequest(network, call);
  function note(obstacle: Obstacle): void {
    found.isLimited ||= causes[obstacle.cause].isLimit === true;
    notePassedOver(passedOver, ruleId, routes.length, namingWindow(obstacle, topology.windowLocks));
  }

  for (const rule of rules) {
    ruleId = rule.id;
    found.isMatched = true;
    admitting = networkForRule(admitting, rule);
    if (rule.eventOnMatch) found.eventRuleIds.push(ruleId);
    if (rule.actionSets.length === 0) note({ cause: 'RULE_EMPTY', id: ruleId });
    const pathFinder = topology.pathFinderFor(rule.quality);
    for (const set of rule.actionSets) {
      let attempts = Math.max(...set.map(({ routingAttempts }) => routingAttempts));
      const drawn = drawOrder(set, call.id);
      for (const { id: actionId, definition: action } of drawn) {
        if (action.discard) {
          found.discard = { ruleId, sipReason: action.sipReason };
          return found;
        }
        const paths = pathsFor(admitting, pathFinder, action, context, note);
        // An action with no path is not an attempt: its share goes to the rest of the set.
        if (paths.length === 0) continue;
        const outgoing = outgoingBy(network, call, rule, action);
        for (const path of paths) {
          const obstacle = deliveryObstacle(topology, path, ownTargetOf(call, path)?.address !== undefined);
          const problem = problemOf(topology, obstacle);
          const candidate = { ruleId, actionId, isEmergency: rule.isEmergency, path, outgoing, problem };
          if (obstacle) note(obstacle);
          else if (routes.push(candidate) === 1 && set.length > 1) found.share = shareOf(drawn, actionId);
          if (candidates.push(candidate) === limits.maxRoutes) return found;
        }
        if (--attempts === 0) break;
      }
    }
  }
  return found;
}
