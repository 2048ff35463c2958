/** A batch is lines of JSON: a heading, and then a call record to a line. */
import { z } from 'zod';
import { matchedPart } from '../../contract/alarms/event-template.ts';
import { id } from '../../contract/fields.ts';
import { guardTrip, sharedHit } from '../../contract/limits/guard-callers.ts';
import type { Call, Decision } from '../call.ts';
import { outcomeOf, outcomes } from '../outcome.ts';
import { epochTime, recordedPath, unlessEmpty } from './call-record.ts';

/** Calls of one minute that took the same path. They are counted whether or not records are kept. */
const tally = z.object({
  at: epochTime,
  /** Null for an unknown sender. */
  nodeId: id.nullable(),
  peerConnectionId: id.nullable(),
  outcome: z.enum(outcomes),
  /** What gave the first three routes. */
  matches: z.array(z.object({ ruleId: id, actionId: id })).max(3),
  discardingRuleId: id.optional(),
  /** Spools and older routers use this key. */
  firstWay: recordedPath.optional(),
  count: z
    .int()
    .min(1)
    .max(2 ** 30),
});
export type Tally = z.output<typeof tally>;

/** A call that matched a rule which asks for an event. */
const match = z.object({
  at: epochTime,
  ruleId: id,
  nodeId: id,
  /** The call as the rules saw it, and as it came in. */
  views: z.array(z.record(matchedPart, z.string())),
});
export type RuleMatch = z.output<typeof match>;

/** The last call that came to a node over a connection. It is neither routed again nor counted. */
const transit = z.object({
  at: epochTime,
  nodeId: id,
  connectionId: z.int().min(0),
  isPathLost: z.boolean(),
});
export type TransitNote = z.output<typeof transit>;

/** Raise it only for a change that an older configurator would misread. It ignores fields that it does not know. */
export const BATCH_VERSION = 1;

export const batchHeading = z.object({
  version: z.int().min(1).default(1),
  /** A batch that is sent twice is known by this. */
  key: z.string().min(1).max(100),
  tallies: z.array(tally),
  matches: z.array(match),
  transits: z.array(transit).default([]),
  guardHits: z.array(sharedHit).default([]),
  guardTrips: z.array(guardTrip).default([]),
});
export type BatchHeading = z.output<typeof batchHeading>;

export function tallyOf(
  { nodeId, peerConnectionId }: Call,
  decision: Decision,
  at: number,
  count: number,
): Tally {
  const path = decision.routes[0]?.path;
  return {
    at,
    nodeId,
    peerConnectionId,
    outcome: outcomeOf(decision),
    matches: decision.routes.slice(0, 3).map(({ ruleId, actionId }) => ({ ruleId, actionId })),
    discardingRuleId: path ? undefined : decision.discard?.ruleId,
    firstWay: path && {
      nodeId: path.nodeId,
      peerConnectionId: path.peerConnectionId,
      hops: unlessEmpty(path.hops),
    },
    count,
  };
}
