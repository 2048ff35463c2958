import { randomUUID } from 'node:crypto';
import { pick } from '../../contract/collections.ts';
import type { NameOf } from '../../contract/kinds.ts';
import { triggers } from '../../contract/routing/call-traits.ts';
import {
  NO_RULE,
  type TestAnswer,
  type TestCall,
  type TestedPath,
} from '../../contract/routing/test-route.ts';
import { counted, quoted } from '../../contract/wording.ts';
import { partsOf } from '../../engine/call-parts.ts';
import type { Call, Decision, Route } from '../../engine/call.ts';
import { identityIn } from '../../engine/identity-headers.ts';
import type { Network } from '../../engine/network.ts';
import { routeAsking } from '../../engine/route.ts';
import { policyTraceOf } from '../../engine/trace/policy-trace.ts';
import { namesIn, traceOf } from '../../engine/trace/trace.ts';
import { eventFor } from '../alarms/event-templates.ts';
import { invalid, notFound } from '../refusal.ts';
import type { Services } from '../services.ts';
import { manipulationsOf } from './manipulations.ts';

export async function testCallOn(
  { db, lookups }: Pick<Services, 'db' | 'lookups'>,
  live: Network,
  test: TestCall,
): Promise<TestAnswer> {
  const { maxRoutes = live.limits.maxRoutes, maxRoutesPerAction = live.limits.maxRoutesPerAction } = test;
  const network = { ...live, limits: { ...live.limits, maxRoutes, maxRoutesPerAction } };
  const now = new Date(test.at ?? Date.now());
  const incoming = callOf(network, test);
  const decision = await routeAsking(network, incoming, now, (lookup) =>
    lookups.ask(lookup, { isTest: true }),
  );
  const { call, routes, discard, eventRuleIds } = decision;
  const trace = traceOf(network, decision, now);
  const nameOf = namesIn(network.configuration);
  return {
    sourceNodeId: call.nodeId,
    sourcePeerConnectionId: call.peerConnectionId,
    status: routes.length > 0 ? 200 : 404,
    description: describe(
      decision,
      trace.some(({ outcome }) => outcome === 'NO_PATH'),
      nameOf,
    ),
    manipulations: manipulationsOf(decision.edits, call, nameOf),
    paths: routes.map((found) => pathOf(found, nameOf)),
    discardingRuleId: discard?.ruleId ?? NO_RULE,
    sipReason: discard?.sipReason ?? null,
    rerouteOn: network.configuration.sipResponses
      .filter(({ reroute }) => reroute)
      .map(({ code }) => code)
      .sort((a, b) => a - b),
    eventRuleIds: [...eventRuleIds],
    event:
      eventRuleIds.length > 0
        ? await eventFor(db, network.configuration, [call, incoming].map(partsOf))
        : undefined,
    policyTrace: policyTraceOf(decision, nameOf),
    trace,
  };
}

function callOf({ topology }: Network, test: TestCall): Call {
  const { sourcePeerConnectionId: peerConnectionId, sourceNodeId } = test;
  const incoming = peerConnectionId === null ? undefined : topology.peerConnections.get(peerConnectionId);
  if (peerConnectionId !== null && !incoming)
    throw notFound('peerConnection', peerConnectionId, ['sourcePeerConnectionId']);
  const nodeId = sourceNodeId ?? incoming?.nodeId;
  if (nodeId === undefined)
    throw invalid(['sourceNodeId'], 'Say which node or peer connection the call comes from.');
  if (!topology.nodes.has(nodeId)) throw notFound('node', nodeId, ['sourceNodeId']);
  if (incoming && incoming.nodeId !== nodeId) {
    throw invalid(['sourcePeerConnectionId'], `Peer connection ${quoted(incoming.name)} is on another node.`);
  }
  return {
    ...pick(test, [
      'sourceUser',
      'sourceHost',
      'destinationUser',
      'destinationHost',
      'requestType',
      'headers',
      'tags',
    ]),
    id: test.callId ?? randomUUID(),
    nodeId,
    peerConnectionId,
    assertedUser: identityIn(test.headers, 'p-asserted-identity')?.user,
    preferredUser: identityIn(test.headers, 'p-preferred-identity')?.user,
    triggers: triggers.filter((trigger) => test[trigger]),
    seesTestRules: test.includeTestRules,
  };
}

function pathOf({ way, outgoing, ...found }: Route, nameOf: NameOf): TestedPath {
  return {
    ...found,
    ...way,
    ...pick(outgoing.identities, ['sourceUser', 'destinationUser']),
    hops: [...way.hops],
    privacyHeader: outgoing.privacyHeader,
    manipulations: manipulationsOf(outgoing.edits, found, nameOf),
  };
}

function describe({ routes, discard, refusal }: Decision, isAnyMatched: boolean, nameOf: NameOf): string {
  if (refusal !== undefined) return refusal;
  if (routes.length > 0) return `Found ${counted(routes.length, 'route')}.`;
  if (discard) return `Rule ${quoted(nameOf('routingRule', discard.ruleId))} discards the call.`;
  return isAnyMatched ? 'No rule that matches this call has a usable path.' : 'No rule matches this call.';
}
