import { collectRoutes } from './actions/collect-routes.ts';
import { noteLockedRules } from './actions/passed-over.ts';
import type { Call, Decision } from './call.ts';
import { checkGuards } from './guards/check-guards.ts';
import { networkAt, type Network } from './network.ts';
import { obstacleInWords, type Obstacle } from './paths/causes.ts';
import { namingWindow } from './paths/window-locks.ts';
import type { Lookup, LookupAnswer } from './policies/lookup.ts';
import { applyPolicies } from './policies/policies.ts';
import { normalizeIncoming } from './rewriting.ts';
import { matchingRules } from './rules/rule-index.ts';
import { registrationRefusal } from './users/registrations.ts';

/** The one place where a call is routed: test route, previews and routers all ask here. */
export function route(compiled: Network, incoming: Call, now: Date): Decision {
  const network = networkAt(compiled, now);
  const found = incomingLockOf(network, incoming);
  const lock = found && namingWindow(found, network.topology.windowLocks);
  const refusal = refusalOf(network, incoming, lock);
  if (refusal !== undefined) return refused(incoming, refusal, lock);

  const normalized = normalizeIncoming(network, incoming);
  const { context, edits, steps, lookup } = applyPolicies(network, normalized.call, now);
  const guarding = lookup ? undefined : checkGuards(network, context, now);
  if (guarding?.block) {
    const { block } = guarding;
    const words = obstacleInWords(block.cause, network.guards.byId.get(block.id)?.name ?? '');
    return {
      ...refused(context.call, words, block),
      edits: normalized.edits.concat(edits),
      policySteps: steps,
      guarding,
    };
  }
  const rules = lookup ? [] : matchingRules(network.rules, context);
  const { routes, candidates, passedOver, share, discard, eventRuleIds, isMatched, isLimited } =
    collectRoutes(network, context, rules);
  if (routes.length === 0 && !discard && !lookup) noteLockedRules(passedOver, network, context);
  return {
    call: context.call,
    edits: normalized.edits.concat(edits),
    policySteps: steps,
    patternTries: context.patternTries,
    lookup,
    isMatched,
    eventRuleIds,
    routes,
    candidates,
    passedOver,
    share,
    discard,
    isLimited,
    guarding,
  };
}

function refused(call: Call, refusal: string, obstacle: Obstacle | undefined): Decision {
  return {
    call,
    edits: [],
    policySteps: [],
    isMatched: false,
    eventRuleIds: [],
    routes: [],
    candidates: [],
    passedOver: obstacle ? [{ ...obstacle, ruleId: 0, routesBefore: 0 }] : [],
    refusal,
  };
}

/** Routes a call, with `ask` doing whatever I/O the policies need on the way. */
export async function routeWithLookups(
  network: Network,
  incoming: Call,
  now: Date,
  ask: (lookup: Lookup) => Promise<LookupAnswer>,
): Promise<Decision> {
  for (let call = incoming; ;) {
    const decision = route(network, call, now);
    if (!decision.lookup) return decision;
    call = answered(call, decision.lookup, await ask(decision.lookup));
  }
}

const NOT_ASKED: LookupAnswer = { failure: 'it is not asked in a replay' };

/** Routes a call with no I/O. A web service whose answer the call does not carry leaves it unchanged. */
export function routeWithoutLookups(network: Network, call: Call, now: Date): Decision {
  const decision = route(network, call, now);
  return decision.lookup
    ? routeWithoutLookups(network, answered(call, decision.lookup, NOT_ASKED), now)
    : decision;
}

/** The call as the rules would see it, with no web service asked and no rule tried. */
export function prepareWithoutLookups(network: Network, call: Call, now: Date): Call {
  const { context, lookup } = applyPolicies(network, normalizeIncoming(network, call).call, now);
  return lookup ? prepareWithoutLookups(network, answered(call, lookup, NOT_ASKED), now) : context.call;
}

function answered(call: Call, { policyId }: Lookup, answer: LookupAnswer): Call {
  return { ...call, answers: { ...call.answers, [policyId]: answer } };
}

function incomingLockOf({ topology }: Network, { nodeId, peerConnectionId: id }: Call): Obstacle | undefined {
  if (topology.nodes.get(nodeId)?.adminState === 'LOCKED') return { cause: 'NODE_LOCKED', id: nodeId };
  if (id === null) return undefined;
  const state = topology.peerConnections.get(id)?.adminState;
  if (state === 'LOCKED') return { cause: 'TRUNK_LOCKED', id };
  return state === 'LOCKED_INCOMING' ? { cause: 'TRUNK_LOCKED_INCOMING', id } : undefined;
}

function refusalOf(
  { topology: { nodes, peerConnections }, configuration }: Network,
  call: Call,
  lock: Obstacle | undefined,
): string | undefined {
  const node = nodes.get(call.nodeId);
  if (!node) return 'The call comes from an unknown node.';
  if (lock?.windowId !== undefined) {
    const window = configuration.maintenanceWindows.find(({ id }) => id === lock.windowId);
    const element = lock.cause === 'NODE_IN_WINDOW' ? node : peerConnections.get(lock.id);
    return obstacleInWords(lock.cause, element?.name ?? '', window?.name);
  }
  if (lock?.cause === 'NODE_LOCKED') return obstacleInWords(lock.cause, node.name);
  if (lock) return obstacleInWords('TRUNK_LOCKED_INCOMING', peerConnections.get(lock.id)?.name ?? '');
  if (call.requestType === 'CALL') return undefined;
  return registrationRefusal(configuration, configuration.registrationSettings, call.destinationUser);
}
