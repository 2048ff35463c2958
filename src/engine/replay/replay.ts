import type { NameOf } from '../../contract/kinds.ts';
import type { CallChange } from '../../contract/safety/impact.ts';
import { listed } from '../../contract/wording.ts';
import type { Call, Decision, Route } from '../call.ts';
import { callerHeadersIn } from '../identity-headers.ts';
import { joinCalled, splitCalled } from '../number-parameters.ts';
import { decisionInWords } from '../outcome.ts';
import { compareHops } from '../paths/best-paths.ts';
import type { CallRecord } from '../records/call-record.ts';

/** A call that has been made, to be routed again as of its own time. */
export interface Replayed {
  readonly call: Call;
  readonly at: Date;
}

const NONE: never[] = [];

export function replayOf(record: CallRecord): Replayed {
  const {
    id,
    nodeId,
    peerConnectionId,
    sourceUser,
    sourceHost,
    destinationUser,
    destinationHost,
    answers,
    triggers = NONE,
    headers = NONE,
    tags = NONE,
  } = record;
  const { assertedUser, preferredUser } = callerHeadersIn(headers);
  return {
    at: new Date(record.at),
    call: {
      id,
      nodeId,
      peerConnectionId,
      requestType: 'CALL',
      sourceUser,
      sourceHost,
      ...splitCalled(destinationUser),
      destinationHost,
      assertedUser,
      preferredUser,
      triggers,
      tags,
      headers,
      seesTestRules: false,
      answers,
    },
  };
}

function isSameRoute(one: Route | undefined, other: Route | undefined): boolean {
  if (!one || !other) return one === other;
  const a = one.outgoing.identities;
  const b = other.outgoing.identities;
  return (
    one.path.nodeId === other.path.nodeId &&
    one.path.peerConnectionId === other.path.peerConnectionId &&
    one.path.exit === other.path.exit &&
    compareHops(one.path.hops, other.path.hops) === 0 &&
    joinCalled(a) === joinCalled(b) &&
    a.sourceUser === b.sourceUser
  );
}

export function changeBetween(
  { routes: before }: Decision,
  { routes: after }: Decision,
): CallChange | undefined {
  if (before.length === 0 || after.length === 0)
    return before.length > 0 ? 'LOST' : after.length > 0 ? 'GAINED' : undefined;
  if (!isSameRoute(before[0], after[0])) return 'CHANGED';
  return before.length === after.length && before.every((one, index) => isSameRoute(one, after[index]))
    ? undefined
    : 'FALLBACK';
}

/** "Albion Telecom via Frankfurt, as 0207…", or why there is no route. */
export function routeInWords(decision: Decision, nameOf: NameOf): string {
  const [first] = decision.routes;
  if (!first) return decisionInWords(decision, nameOf);
  const { path, outgoing } = first;
  const exit =
    path.peerConnectionId === null
      ? nameOf('node', path.nodeId)
      : nameOf('peerConnection', path.peerConnectionId);
  const between = path.hops.slice(1).map(({ fromNodeId }) => nameOf('node', fromNodeId));
  const { destinationUser } = outgoing.identities;
  return `${exit}${between.length > 0 ? ` via ${listed(between)}` : ''}${destinationUser === decision.call.destinationUser ? '' : `, as ${destinationUser}`}`;
}
