/** Which statistics a call adds to. */
import { isAnswered } from '../../../contract/calls/call.ts';
import { batchesOf } from '../../../contract/collections.ts';
import type { TopRoute } from '../../../contract/statistics/report.ts';
import type { Counted, Statistic } from '../../../contract/statistics/statistic.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Tally } from '../../../engine/records/batch.ts';
import type { RecordedPath } from '../../../engine/records/call-record.ts';
import type { Progress } from '../records/index.ts';

export const CALLS = 'SOURCE_CALL_1ST_ROUTING_ATTEMPTS';

/** An action is named with its rule, and a route by `routeElement`. A missing element is passed over. */
export type Elements = readonly (readonly [kind: Counted | 'route', element: number | string | null])[];

/** Adds to one statistic of each element, and of the router and the whole network. */
export type Count = (name: Statistic, elements: Elements) => void;

type Origin = Pick<Tally, 'nodeId' | 'peerConnectionId'>;
type Match = Tally['matches'][number];

const unrouted: Record<Outcome, Statistic | undefined> = {
  ROUTED: undefined,
  DISCARDED: 'SOURCE_CALL_DISCARD_ROUTING_ATTEMPTS',
  NO_MATCH: 'NO_MATCH_RULE',
  NO_PATH: 'SOURCE_CALL_FAILED_ROUTING_ATTEMPTS',
  REFUSED: 'SOURCE_CALL_DROP_ROUTING_REQUEST',
};

const ranks = [
  'ROUTING_RULE_ACTION_1ST_MATCH',
  'ROUTING_RULE_ACTION_2ND_MATCH',
  'ROUTING_RULE_ACTION_3RD_MATCH',
] as const;

const endOf = ({ nodeId, peerConnectionId }: Origin): Elements => [
  ['node', nodeId],
  ['peerConnection', peerConnectionId],
];

const ruleOf = ({ ruleId, actionId }: Match): Elements => [
  ['routingRule', ruleId],
  ['action', `${ruleId}/${actionId}`],
];

export function countDecisions(count: Count, tally: Tally): void {
  const { outcome, matches, firstWay } = tally;
  count(CALLS, endOf(tally));
  if (unrouted[outcome]) count(unrouted[outcome], endOf(tally));
  for (const [index, match] of matches.entries()) count(ranks[index] ?? ranks[2], ruleOf(match));
  if (matches[0] && firstWay) countTry(count, tally, { ...matches[0], ...firstWay });
}

/** The first attempt was counted with the decision, since its node need not report. */
export function countAttempt(count: Count, { record, route, before, after }: Progress): void {
  if (!before && after.number > 1) {
    count('SOURCE_CALL_ATLTERNATIVE_ROUTING_ATTEMPTS', endOf(record));
    countTry(count, record, route);
  }
  if (before?.status === undefined && after.status !== undefined && !isAnswered(after.status)) {
    count('SOURCE_CALL_FAILED_ROUTING_ATTEMPTS', endOf(record));
    count('ROUTING_RULE_ACTION_FAIL', ruleOf(route));
  }
}

function countTry(count: Count, origin: Origin, way: RecordedPath & Match): void {
  const { hops = [] } = way;
  count('ROUTING_RULE_ACTION_TRY', ruleOf(way));
  count('DESTINATION_CALL', [...endOf(way), ['route', routeElement(origin, way)]]);
  if (hops.length > 0)
    count('TRANSIENT_CALL', [
      ...hops.map(({ connectionId }) => ['connection', connectionId] as const),
      ...hops.slice(1).map(({ fromNodeId }) => ['node', fromNodeId] as const),
    ]);
}

/** Ids with spaces between: both peer connections, the first node, and then each connection and the node it leads to. */
function routeElement(origin: Origin, { peerConnectionId, hops = [] }: RecordedPath): string {
  return [
    origin.peerConnectionId ?? 0,
    peerConnectionId ?? 0,
    origin.nodeId,
    ...hops.flatMap(({ connectionId, toNodeId }) => [connectionId, toNodeId]),
  ].join(' ');
}

export function routeIn(element: string): Omit<TopRoute, 'name' | 'hits'> {
  const [incoming = 0, outgoing = 0, sourceNodeId = 0, ...rest] = element.split(' ').map(Number);
  const hops = batchesOf(rest, 2).map(([connectionId = 0, toNodeId = 0], index) => ({
    fromNodeId: rest[2 * index - 1] ?? sourceNodeId,
    toNodeId,
    connectionId,
  }));
  return {
    sourceNodeId,
    sourcePeerConnectionId: incoming || null,
    peerConnectionId: outgoing || null,
    nodeId: rest.at(-1) ?? sourceNodeId,
    hops,
  };
}
