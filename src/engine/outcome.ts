/** What a decision comes to: as a constant, as a SIP status and in words. */
import type { NameOf } from '../contract/kinds.ts';
import { finalRefusals } from '../contract/topology/node-platform.ts';
import { counted, quoted } from '../contract/wording.ts';
import type { Decision } from './call.ts';
import type { Network } from './network.ts';

export const outcomes = ['ROUTED', 'DISCARDED', 'NO_MATCH', 'NO_PATH', 'REFUSED'] as const;
export type Outcome = (typeof outcomes)[number];

export function outcomeOf({ routes, discard, refusal, isMatched }: Decision): Outcome {
  if (refusal !== undefined) return 'REFUSED';
  if (routes.length > 0) return 'ROUTED';
  return discard ? 'DISCARDED' : isMatched ? 'NO_PATH' : 'NO_MATCH';
}

/** As SIP says it. A lock, a guard, and a discard that names no reason, get the response that ends a call on the node's platform. */
export function statusOfDecision(
  { topology }: Network,
  { call, routes, discard, refusal, isLimited, guarding }: Decision,
): number {
  if (routes.length > 0) return 302;
  if (isLimited) return discard?.sipReason ?? 503;
  const platform = topology.nodes.get(call.nodeId)?.platform ?? 'GENERIC';
  const final = platform === 'GENERIC' || call.requestType !== 'CALL' ? undefined : finalRefusals[platform];
  if (discard ?? guarding?.block) return discard?.sipReason ?? final ?? 403;
  return refusal === undefined ? 404 : (final ?? 404);
}

/** What a decision and a call's record both say of how it ended. */
interface Ending {
  readonly outcome: Outcome;
  readonly refusal?: string | undefined;
  readonly discardingRuleId?: number | undefined;
}

export function outcomeInWords(
  { outcome, refusal, discardingRuleId = 0 }: Ending,
  routeCount: number,
  nameOf: NameOf,
): string {
  if (outcome === 'REFUSED') return refusal ?? '';
  if (outcome === 'ROUTED') return `Found ${counted(routeCount, 'route')}.`;
  if (outcome === 'DISCARDED')
    return `Rule ${quoted(nameOf('routingRule', discardingRuleId))} discards the call.`;
  return outcome === 'NO_PATH'
    ? 'No rule that matches this call has a usable path.'
    : 'No rule matches this call.';
}

/** The Kamailio file looks for its first words, so as not to ask another router. */
const LIMIT_REACHED = 'A limit is reached, and no other route is left.';

export function decisionInWords(decision: Decision, nameOf: NameOf): string {
  const { refusal, discard, routes, candidates } = decision;
  if (decision.isLimited && outcomeOf(decision) === 'NO_PATH') return LIMIT_REACHED;
  const problem = candidates[0]?.problem;
  if (problem && outcomeOf(decision) === 'NO_PATH') return problem;
  return outcomeInWords(
    { outcome: outcomeOf(decision), refusal, discardingRuleId: discard?.ruleId },
    routes.length,
    nameOf,
  );
}
