import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { flag, id, line, optionalReference, timestamp, uriPart } from '../fields.ts';
import { operation } from '../operation.ts';
import { added, wire } from '../wire/notes.ts';
import { headers, requestType, tags, triggerFields } from './call-traits.ts';
import { manipulations } from './manipulation.ts';
import { conditionKind } from './rule-conditions.ts';
import { routeLimit } from './settings.ts';

export const testCall = z.object({
  sourceNodeId: wire(optionalReference('node'), 'srcNode'),
  sourcePeerConnectionId: wire(optionalReference('peerConnection'), 'srcPeerConnection'),
  sourceUser: wire(uriPart, 'srcUser'),
  sourceHost: wire(uriPart, 'srcHost'),
  destinationUser: wire(uriPart, 'destUser'),
  destinationHost: wire(uriPart, 'destHost'),
  maxRoutes: routeLimit.optional(),
  maxRoutesPerAction: wire(routeLimit.optional(), 'maxRoutesPerDestination'),
  ...triggerFields,
  headers,
  tags: added(tags),
  requestType: added(requestType.default('CALL')),
  includeTestRules: flag,
  /** A rule that is locked by itself stays out. */
  includeLockedGroups: added(flag),
  /** As if every node, trunk and connection were up, with good quality. */
  ignoreOutages: added(flag),
  /** As in a replay, a policy that would ask one leaves the call unchanged. */
  skipWebServices: added(flag),
  /** Every router decides alike, so this only checks that the one named would take the call. */
  routerId: optionalReference('router'),
  /** Test at another time than now. */
  at: added(timestamp.optional()),
  /** Seeds the draw among load-shared actions. Without it each test draws anew. */
  callId: added(line(255).min(1).optional()),
});
export type TestCall = z.output<typeof testCall>;
export const blankTest: TestCall = testCall.parse({});

export const hop = z.object({
  fromNodeId: wire(id, 'connSrcNode'),
  toNodeId: wire(id, 'connDestNode'),
  connectionId: id,
});
export type Hop = z.output<typeof hop>;

/** How a call leaves its last node. */
export const exit = enumeration({
  PEER_CONNECTION: {},
  NODE: { label: 'The node decides' },
  NODE_TABLES: { label: 'By the node’s own tables' },
  REQUEST_URI: { label: 'To the request URI' },
});
export type Exit = z.output<typeof exit>;

const path = z.object({
  nodeId: wire(id, 'destNode'),
  peerConnectionId: wire(optionalReference('peerConnection'), 'destPeerConnection'),
  ruleId: wire(id, 'routingRuleID'),
  actionId: wire(id, 'routingRuleAction'),
  hops: wire(z.array(hop).default([]), 'edges'),
  manipulations: wire(manipulations, 'pathRouteManipulationsList'),
  exit: added(exit.default('NODE')),
  /** The call as it leaves. */
  sourceUser: added(wire(z.string().optional(), 'srcUser')),
  destinationUser: added(wire(z.string().optional(), 'destUser')),
  privacyHeader: added(z.enum(['id', 'none']).nullable().default(null)),
  isEmergency: added(flag),
  /** Why a real call could not take this path. */
  problem: added(z.string().nullable().default(null)),
});
export type TestedPath = z.output<typeof path>;

const traceEntry = z.object({
  ruleId: id,
  ruleName: z.string(),
  outcome: z.enum(['LOCKED', 'NOT_MATCHED', 'NO_PATH', 'ROUTED', 'DISCARDED']),
  condition: conditionKind.optional(),
  /** Only its lock, or only that one condition, keeps it from matching. */
  isNearMatch: z.boolean().optional(),
  description: z.string(),
});
export type TraceEntry = z.output<typeof traceEntry>;

const policyTraceEntry = z.object({
  policyId: id,
  policyName: z.string(),
  outcome: z.enum(['LOCKED', 'NOT_MATCHED', 'NO_USER', 'APPLIED', 'FAILED']),
  description: z.string(),
});
export type PolicyTraceEntry = z.output<typeof policyTraceEntry>;

export const NO_RULE = -1;

const answer = z.object({
  sourceNodeId: wire(id, 'srcNode'),
  sourcePeerConnectionId: wire(optionalReference('peerConnection'), 'srcPeerConnection'),
  status: wire(z.int(), 'httpResponse'),
  description: z.string().default(''),
  manipulations: wire(manipulations, 'preRouteManipulationsList'),
  paths: z.array(path).default([]),
  discardingRuleId: wire(z.int().default(NO_RULE), 'discardingByRoutingRule'),
  /** What a router would answer the call. `status` says only whether there are paths, usable or not. */
  sipStatus: added(z.int().optional()),
  sipReason: added(z.int().nullable().default(null)),
  /** The SIP responses after which the next path is tried. */
  rerouteOn: added(z.array(z.int()).default([])),
  /** The matching rules that ask for an event. A test raises none. */
  eventRuleIds: added(z.array(id).default([])),
  /** What such an event would be called, and what it would say of the caller. */
  event: added(z.object({ name: z.string(), additionalInfo: z.string() }).optional()),
  policyTrace: added(z.array(policyTraceEntry).default([])),
  trace: added(z.array(traceEntry).default([])),
});
export type TestAnswer = z.output<typeof answer>;

export const testRoute = operation({
  method: 'POST',
  path: '/routing/testRoute',
  summary: 'Ask how a call would be routed',
  role: 'MONITOR',
  body: testCall,
  reply: answer,
});

/** The paths that a real call could take. */
export function usablePaths({ paths }: Pick<TestAnswer, 'paths'>): TestedPath[] {
  return paths.filter(({ problem }) => problem === null);
}
