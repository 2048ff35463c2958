/** What a router writes down of a call. It is stored as it is written, so a field can be added but never changed. */
import { z } from 'zod';
import { id } from '../../contract/fields.ts';
import { conditionsOfPolicy } from '../../contract/policies/policy-rule.ts';
import { tagName, triggers } from '../../contract/routing/call-traits.ts';
import { manipulatedField } from '../../contract/routing/manipulation.ts';
import { hop } from '../../contract/routing/test-route.ts';
import { MOST_PASSED_OVER } from '../actions/passed-over.ts';
import type { Call, Decision, Route } from '../call.ts';
import type { Configuration } from '../configuration.ts';
import { ASSERTED, canonicalName, DIVERSION, PREFERRED } from '../identity-headers.ts';
import { joinCalled } from '../number-parameters.ts';
import { outcomeOf, outcomes } from '../outcome.ts';
import { recordedObstacle, recordedObstaclesOf } from './passed-over.ts';

const list = <Item extends z.ZodType>(item: Item): z.ZodOptional<z.ZodReadonly<z.ZodArray<Item>>> =>
  z.array(item).readonly().optional();

const edit = z.object({
  field: manipulatedField,
  before: z.string(),
  after: z.string(),
  cause: z.enum(['default', 'peerConnection', 'policy', 'action', 'privacy']),
  policyId: id.optional(),
  groupId: id.optional(),
  warning: z.string().optional(),
});

const header = z.object({ name: z.string(), value: z.string() });

export const recordedPath = z.object({ nodeId: id, peerConnectionId: id.nullable(), hops: list(hop) });
export type RecordedPath = z.output<typeof recordedPath>;

const recordedRoute = recordedPath.extend({
  ruleId: id,
  actionId: id,
  /** As the call leaves. */
  source: z.string(),
  destination: z.string(),
  edits: list(edit),
});
export type RecordedRoute = z.output<typeof recordedRoute>;

export const epochTime = z
  .int()
  .min(0)
  .max(2 ** 43);

/** An empty list is left out. */
export const callRecord = z.object({
  at: epochTime,
  id: z.string(),
  nodeId: id,
  peerConnectionId: id.nullable(),
  sourceUser: z.string(),
  sourceHost: z.string(),
  destinationUser: z.string(),
  destinationHost: z.string(),
  triggers: list(z.enum(triggers)),
  /** Only those that routing looked at. */
  headers: list(header),
  tags: list(z.object({ tag: tagName, value: z.string() })),
  answers: z
    .record(
      z.string(),
      z
        .object({
          sourceUser: z.string(),
          destinationUser: z.string(),
          score: z.number(),
          header,
          failure: z.string(),
        })
        .partial()
        .optional(),
    )
    .optional(),
  outcome: z.enum(outcomes),
  status: z.int(),
  refusal: z.string().optional(),
  discardingRuleId: id.optional(),
  edits: list(edit),
  routes: list(recordedRoute),
  passedOver: list(recordedObstacle),
  /** More was passed over than a record keeps. */
  isCut: z.boolean().optional(),
  share: z.number().optional(),
});
export type CallRecord = z.output<typeof callRecord>;

export function uriOf(user: string, host: string): string {
  return host === '' ? user : `${user}@${host}`;
}

export function userAndHost(party: string): [user: string, host: string] {
  const at = party.lastIndexOf('@');
  return at < 0 ? [party, ''] : [party.slice(0, at), party.slice(at + 1)];
}

export function unlessEmpty<Item>(items: readonly Item[]): readonly Item[] | undefined {
  return items.length > 0 ? items : undefined;
}

export function recordOf(
  call: Call,
  decision: Decision,
  status: number,
  at: number,
  keptHeaders: ReadonlySet<string>,
): CallRecord {
  return {
    at,
    id: call.id,
    nodeId: call.nodeId,
    peerConnectionId: call.peerConnectionId,
    sourceUser: call.sourceUser,
    sourceHost: call.sourceHost,
    destinationUser: joinCalled(call),
    destinationHost: call.destinationHost,
    triggers: unlessEmpty(call.triggers),
    headers: unlessEmpty(call.headers.filter(({ name }) => keptHeaders.has(name))),
    tags: unlessEmpty(call.tags),
    answers: decision.call.answers,
    outcome: outcomeOf(decision),
    status,
    refusal: decision.refusal,
    discardingRuleId: decision.discard?.ruleId,
    edits: unlessEmpty(decision.edits),
    routes: unlessEmpty(decision.routes.map(recordedRouteOf)),
    passedOver: recordedObstaclesOf(decision.passedOver),
    isCut: decision.passedOver.length > MOST_PASSED_OVER || undefined,
    share: decision.share,
  };
}

function recordedRouteOf({ ruleId, actionId, path, outgoing: { identities, edits } }: Route): RecordedRoute {
  return {
    ruleId,
    actionId,
    nodeId: path.nodeId,
    peerConnectionId: path.peerConnectionId,
    hops: unlessEmpty(path.hops),
    source: uriOf(identities.sourceUser, identities.sourceHost),
    destination: uriOf(joinCalled(identities), identities.destinationHost),
    edits: unlessEmpty(edits),
  };
}

const SECRET_HEADERS = ['authorization', 'proxy-authorization'];

/** The names, in lower case, of the headers that can change how a call is routed. */
export function headersInUse({ routingGroups, policyRules }: Configuration): Set<string> {
  const named = [
    ...routingGroups.flatMap(({ rules }) => rules),
    ...policyRules.map(conditionsOfPolicy),
  ].flatMap(({ headers }) => headers.map(({ name }) => canonicalName(name)));
  const searchesContact = policyRules.some(({ searches }) =>
    searches.some(({ field }) => field.startsWith('CONTACT')),
  );
  const normalizesDiversion = routingGroups.some(({ rules }) =>
    rules.some(({ actions }) => actions.some((action) => action.normalizesDiversion)),
  );
  const names = [
    ASSERTED,
    PREFERRED,
    ...(normalizesDiversion ? [DIVERSION] : []),
    ...(searchesContact ? ['contact'] : []),
    ...named,
  ];
  return new Set(names.filter((name) => !SECRET_HEADERS.includes(name)));
}
