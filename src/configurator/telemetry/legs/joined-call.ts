/** Works out a call's row from its sessions and its record. It is done anew at each report, so their order cannot matter. */
import { isAnswered } from '../../../contract/calls/call.ts';
import type { Configuration } from '../../../engine/configuration.ts';
import { userAndHost, type CallRecord } from '../../../engine/records/call-record.ts';
import type { Attempt } from '../../platform/database/call-tables.ts';
import { NO_ROUTER, rowOf, withAttempts, type CallRow } from '../records/index.ts';
import { attemptsOf } from './attempts.ts';
import { FarEnds } from './far-ends.ts';
import { isOnPath } from './grouping.ts';
import { firstCallIdOf, type Session } from './session.ts';
import { lowestMos, TryFinder, type Try } from './tries.ts';

/** A session that began further than this from its record has a clock that is wrong. */
const MOST_APART_MS = 30_000;

/** Those that the call reached from no other session come first. */
function inOrderOfPath(sessions: readonly Session[], farEnds: FarEnds): Session[] {
  if (sessions.length < 2) return [...sessions];
  const rankOf = (session: Session): number => {
    const { nodeId, incoming } = session;
    const callId = firstCallIdOf(session);
    const isReached = sessions.some(
      (other) =>
        other !== session && other.legs.some((leg) => leg.side === 'outgoing' && leg.callId === callId),
    );
    return (
      Number(isReached) +
      Number(incoming !== undefined && farEnds.find(nodeId, incoming).nodeId !== undefined)
    );
  };
  return sessions.toSorted((a, b) => rankOf(a) - rankOf(b));
}

interface Outcome {
  readonly attempts: Attempt[];
  readonly finalStatus: number | undefined;
}

/** `sessions` are in the order of the path. */
function outcomeOf(
  sessions: readonly Session[],
  record: CallRecord,
  isRouted: boolean,
  farEnds: FarEnds,
): Outcome {
  const finder = new TryFinder(sessions, isRouted ? record : undefined, farEnds);
  const origin = sessions.find(({ nodeId }) => nodeId === record.nodeId);
  const first = origin ? finder.from(origin) : [];
  const others = sessions.filter(({ nodeId }) => !isRouted || isOnPath(record, nodeId));
  const tries = first.length > 0 ? first : others.flatMap((session) => finder.from(session));

  const caller = origin?.incoming;
  const { status, releasedAt } = caller ?? {};
  const mos = lowestMos(sessions.flatMap(({ legs }) => legs));
  const completed = (one: Try): Try =>
    isAnswered(one.leg.status)
      ? { ...one, leg: { ...one.leg, releasedAt: one.leg.releasedAt ?? releasedAt, mos: one.leg.mos ?? mos } }
      : one;
  const asTry = caller && completed({ nodeIds: [record.nodeId], farEnd: {}, leg: caller });
  // A node may report the caller's leg alone. Or it answers the call itself, as with voice mail.
  const isPresumed = tries.length === 0 && record.routes !== undefined && status !== undefined;
  const isLocal = !isPresumed && isAnswered(status) && !tries.some(({ leg }) => isAnswered(leg.status));
  const apart = record.at - (origin?.at ?? record.at);
  return {
    attempts: attemptsOf(
      isPresumed && asTry ? [asTry] : tries.map(completed),
      isLocal ? asTry : undefined,
      record,
      farEnds,
      Math.abs(apart) > MOST_APART_MS && origin?.legs[0]?.setUpAt !== undefined ? apart : 0,
    ),
    finalStatus: releasedAt === undefined ? undefined : status,
  };
}

/** Attempts that the node named over HTTP stand. Legs add only what those lack. */
export function routedCall(
  row: CallRow,
  record: CallRecord,
  sessions: readonly Session[],
  configuration: Configuration,
): CallRow {
  const farEnds = FarEnds.of(configuration);
  const { attempts, finalStatus } = outcomeOf(inOrderOfPath(sessions, farEnds), record, true, farEnds);
  const asRouted = { ...rowOf(record, row.record, row.routerId), id: row.id };
  const named = (row.attempts ?? []).filter(({ isFromLegs }) => !isFromLegs);
  if (named.length === 0) return withAttempts(asRouted, record, attempts, configuration, finalStatus);
  const { mos, releasedAt } = attempts.find(({ status }) => isAnswered(status)) ?? {};
  const filled = named.map((one) =>
    isAnswered(one.status) ? { ...one, mos: one.mos ?? mos, releasedAt: one.releasedAt ?? releasedAt } : one,
  );
  return withAttempts(asRouted, record, filled, configuration);
}

/** Undefined until a leg has been answered or has failed. By then a router's record has usually arrived, if there is one. */
export function callRoutedElsewhere(
  unordered: readonly Session[],
  configuration: Configuration,
): CallRow | undefined {
  const farEnds = FarEnds.of(configuration);
  const sessions = inOrderOfPath(unordered, farEnds);
  const [origin] = sessions;
  if (!origin) return undefined;
  const { nodeId, incoming, key } = origin;
  const [sourceUser, sourceHost] = userAndHost(sessions.find(({ source }) => source)?.source ?? '');
  const [destinationUser, destinationHost] = userAndHost(
    sessions.find(({ destination }) => destination)?.destination ?? '',
  );
  const record: CallRecord = {
    at: origin.at,
    id: firstCallIdOf(origin) ?? origin.callIds[0] ?? key.slice(key.indexOf(' ') + 1),
    nodeId,
    peerConnectionId: (incoming && farEnds.find(nodeId, incoming).trunkId) ?? null,
    sourceUser,
    sourceHost,
    destinationUser,
    destinationHost,
    outcome: 'ROUTED',
    status: 0,
  };
  const { attempts, finalStatus } = outcomeOf(sessions, record, false, farEnds);
  if (attempts.length === 0 && finalStatus === undefined) return undefined;
  const blank = {
    ...rowOf(record, JSON.stringify(record), NO_ROUTER),
    isRoutedElsewhere: true,
    numberKey: null,
  };
  const row = withAttempts(blank, record, attempts, configuration, finalStatus);
  // A B2BUA may make another attempt for as long as its caller waits.
  const mayGoOn =
    finalStatus === undefined &&
    !isAnswered(row.result) &&
    origin.legs.some(({ side }) => side === 'outgoing');
  return mayGoOn ? { ...row, isPartial: true } : row;
}
