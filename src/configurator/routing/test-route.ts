import { randomUUID } from 'node:crypto';
import { NO_RULE, type TestAnswer, type TestCall } from '../../contract/routing/test-route.ts';
import { counted, quoted } from '../../contract/wording.ts';
import type { Call, Decision } from '../../engine/call.ts';
import type { Network } from '../../engine/network.ts';
import { route } from '../../engine/route.ts';
import { invalid, notFound } from '../refusal.ts';

export function testCallOn(network: Network, test: TestCall): TestAnswer {
  const { maxRoutes = network.limits.maxRoutes, maxRoutesPerAction = network.limits.maxRoutesPerAction } =
    test;
  const call = callOf(network, test);
  const decision = route({ ...network, limits: { ...network.limits, maxRoutes, maxRoutesPerAction } }, call);
  return {
    sourceNodeId: call.nodeId,
    sourcePeerConnectionId: call.peerConnectionId,
    status: decision.routes.length > 0 ? 200 : 404,
    description: describe(network, decision),
    paths: decision.routes.map((found) => ({ ...found, hops: [...found.hops] })),
    discardingRuleId: decision.discard?.ruleId ?? NO_RULE,
    sipReason: decision.discard?.sipReason ?? null,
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
  return { ...test, id: test.callId ?? randomUUID(), nodeId, peerConnectionId };
}

function describe(network: Network, { routes, discard, refusal }: Decision): string {
  if (refusal !== undefined) return refusal;
  if (routes.length > 0) return `Found ${counted(routes.length, 'route')}.`;
  const rule = network.rules.rules.find(({ rule }) => rule.id === discard?.ruleId)?.rule;
  return rule ? `Rule ${quoted(rule.name)} discards the call.` : 'No rule gives this call a route.';
}
