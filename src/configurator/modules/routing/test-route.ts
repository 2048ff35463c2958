import { randomUUID } from 'node:crypto';
import type { NameOf } from '../../../contract/kinds.ts';
import { refusalBy } from '../../../contract/routers/router.ts';
import { patternInWords } from '../../../contract/routing/attribute.ts';
import {
  NO_RULE,
  testRoute,
  type TestAnswer,
  type TestCall,
  type TestedPath,
} from '../../../contract/routing/test-route.ts';
import { listed, quoted, titled } from '../../../contract/wording.ts';
import { partsOf } from '../../../engine/call-parts.ts';
import type { Call, Decision, Route } from '../../../engine/call.ts';
import { reroutingCodes } from '../../../engine/configuration.ts';
import { describedCall } from '../../../engine/described-call.ts';
import type { KnownCallers } from '../../../engine/guards/known-callers.ts';
import type { Counts } from '../../../engine/limits/counts.ts';
import { namesIn } from '../../../engine/names.ts';
import type { Network } from '../../../engine/network.ts';
import { joinCalled } from '../../../engine/number-parameters.ts';
import { decisionInWords, statusOfDecision } from '../../../engine/outcome.ts';
import { networkAssuming } from '../../../engine/replay/assumptions.ts';
import { routeWithLookups, routeWithoutLookups } from '../../../engine/route.ts';
import { policyTraceOf } from '../../../engine/trace/policy-trace.ts';
import { traceOf } from '../../../engine/trace/trace.ts';
import type { Database } from '../../platform/database/database.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import { invalid, notFound } from '../../platform/refusal.ts';
import type { Forwarder } from '../forwarding/index.ts';
import type { LiveNetwork } from '../network/index.ts';
import type { Lookups } from '../policies/index.ts';
import { eventFor } from '../users/index.ts';
import { manipulationsOf } from './manipulations.ts';

export type ReadCaller = (network: Network, call: Call, now: Date) => Promise<KnownCallers>;

export async function testCallOn(
  { db, lookups }: { readonly db: Database; readonly lookups: Lookups },
  live: Network,
  test: TestCall,
  counts?: Counts,
  readCaller?: ReadCaller,
): Promise<TestAnswer> {
  const { maxRoutes = live.limits.maxRoutes, maxRoutesPerAction = live.limits.maxRoutesPerAction } = test;
  const assumed = {
    ...networkAssuming(live, test),
    counts,
    limits: { ...live.limits, maxRoutes, maxRoutesPerAction },
  };
  const now = new Date(test.at ?? Date.now());
  const incoming = callOf(assumed, test);
  const network = { ...assumed, callers: await readCaller?.(assumed, incoming, now) };
  if (test.routerId !== null) checkRouter(network, test.routerId, incoming.nodeId);
  const decision = test.skipWebServices
    ? routeWithoutLookups(network, incoming, now)
    : await routeWithLookups(network, incoming, now, (lookup) => lookups.ask(lookup, { isTest: true }));
  const { call, candidates, discard, eventRuleIds } = decision;
  // Before the trace, which tries patterns that the call did not need.
  const warning = stepsWarning(decision);
  const trace = traceOf(network, decision, now);
  const nameOf = namesIn(network.configuration);
  return {
    sourceNodeId: call.nodeId,
    sourcePeerConnectionId: call.peerConnectionId,
    status: candidates.length > 0 ? 200 : 404,
    sipStatus: statusOfDecision(network, decision),
    description: decisionInWords(decision, nameOf) + guardsNote(decision) + warning,
    manipulations: manipulationsOf(decision.edits, call, nameOf),
    paths: candidates.map((found) => pathOf(found, nameOf)),
    discardingRuleId: discard?.ruleId ?? NO_RULE,
    sipReason: discard?.sipReason ?? null,
    rerouteOn: reroutingCodes(network.configuration),
    eventRuleIds: [...eventRuleIds],
    event:
      eventRuleIds.length > 0
        ? await eventFor(db, network.configuration, [call, incoming].map(partsOf))
        : undefined,
    policyTrace: policyTraceOf(decision, nameOf),
    trace,
  };
}

function guardsNote({ guarding }: Decision): string {
  if (!guarding || guarding.block) return '';
  const names = guarding.guards.map(({ name }) => titled({ kind: 'guard', name }));
  return ` A real call would count towards ${listed(names, 'and', 3)}.`;
}

function stepsWarning({ patternTries }: Decision): string {
  const givenUp = (patternTries?.tried() ?? [])
    .filter(({ result }) => result === 'OUT_OF_STEPS')
    .map(({ source }) => patternInWords(source));
  return givenUp.length > 0
    ? ` Matching ${listed(givenUp, 'and', 3)} ran out of steps, which counts as no match.`
    : '';
}

function checkRouter({ configuration }: Network, routerId: number, nodeId: number): void {
  const router = configuration.routers.find(({ id }) => id === routerId);
  if (!router) throw notFound('router', routerId, ['routerId']);
  const refusal = refusalBy(router, nodeId);
  if (refusal) throw invalid(['routerId'], `${refusal.reason} It would answer ${refusal.status}.`);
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
  return describedCall(test, {
    id: test.callId ?? randomUUID(),
    nodeId,
    seesTestRules: test.includeTestRules,
  });
}

function pathOf({ path: way, outgoing, ...found }: Route, nameOf: NameOf): TestedPath {
  return {
    ...found,
    ...way,
    sourceUser: outgoing.identities.sourceUser,
    destinationUser: joinCalled(outgoing.identities),
    hops: [...way.hops],
    privacyHeader: outgoing.privacyHeader,
    manipulations: manipulationsOf(outgoing.edits, found, nameOf),
  };
}

export function testRouteHandler(
  network: LiveNetwork,
  lookups: Lookups,
  forwarder: Forwarder,
  readCounts: () => Promise<Counts>,
  readCaller: ReadCaller,
): Handler {
  return handle(testRoute, async ({ db, actor, body }) => {
    // Today's counts say nothing of another time.
    const counts = body.at === undefined && !body.ignoreOutages ? await readCounts() : undefined;
    const answer = await testCallOn(
      { db, lookups },
      await network.latest(),
      body,
      counts,
      counts && readCaller,
    );
    const { sourceNodeId: srcNode, status, description } = answer;
    forwarder.decided({
      operator: actor.name,
      srcNode,
      srcUser: body.sourceUser,
      destUser: body.destinationUser,
      status,
      description,
    });
    return answer;
  });
}
