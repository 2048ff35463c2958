import { z } from 'zod';
import { id, line, optionalReference } from '../fields.ts';
import { operation } from '../operation.ts';
import { added, noted, wire } from '../wire/notes.ts';

export const routeLimit = z.int().min(1).max(10);

const uriPart = noted(line(255).default(''), { numeral: true });

export const testCall = z.object({
  sourceNodeId: wire(optionalReference('node'), 'srcNode'),
  sourcePeerConnectionId: wire(optionalReference('peerConnection'), 'srcPeerConnection'),
  sourceUser: wire(uriPart, 'srcUser'),
  sourceHost: wire(uriPart, 'srcHost'),
  destinationUser: wire(uriPart, 'destUser'),
  destinationHost: wire(uriPart, 'destHost'),
  maxRoutes: routeLimit.optional(),
  maxRoutesPerAction: wire(routeLimit.optional(), 'maxRoutesPerDestination'),
  /** Seeds the draw among load-shared actions. Without it each test draws anew. */
  callId: added(line(255).min(1).optional()),
});
export type TestCall = z.output<typeof testCall>;
export type TestCallInput = z.input<typeof testCall>;

const hop = z.object({
  fromNodeId: wire(id, 'connSrcNode'),
  toNodeId: wire(id, 'connDestNode'),
  connectionId: id,
});
export type Hop = z.output<typeof hop>;

const path = z.object({
  nodeId: wire(id, 'destNode'),
  peerConnectionId: wire(optionalReference('peerConnection'), 'destPeerConnection'),
  ruleId: wire(id, 'routingRuleID'),
  actionId: wire(id, 'routingRuleAction'),
  hops: wire(z.array(hop).default([]), 'edges'),
});
export type TestedPath = z.output<typeof path>;

export const NO_RULE = -1;

const answer = z.object({
  sourceNodeId: wire(id, 'srcNode'),
  sourcePeerConnectionId: wire(optionalReference('peerConnection'), 'srcPeerConnection'),
  status: wire(z.int(), 'httpResponse'),
  description: z.string().default(''),
  paths: z.array(path).default([]),
  discardingRuleId: wire(z.int().default(NO_RULE), 'discardingByRoutingRule'),
  sipReason: added(z.int().nullable().default(null)),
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
