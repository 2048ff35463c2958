/** Routes the sample's calls as its router would have, and makes their rows. */
import type { Attempt } from '../../configurator/platform/database/call-tables.ts';
import { NO_ROUTER, rowOf, withAttempts, type CallRow } from '../../configurator/telemetry/records/index.ts';
import { getOrCreate } from '../../contract/collections.ts';
import { testCall } from '../../contract/routing/test-route.ts';
import type { PeerConnection } from '../../contract/topology/peer-connection.ts';
import { reroutingCodes } from '../../engine/configuration.ts';
import { describedCall } from '../../engine/described-call.ts';
import { elementKey } from '../../engine/limits/capacities.ts';
import { withCounts } from '../../engine/limits/counts.ts';
import type { Network } from '../../engine/network.ts';
import { statusOfDecision } from '../../engine/outcome.ts';
import { tallyOf, type Tally } from '../../engine/records/batch.ts';
import { recordOf, uriOf, type CallRecord } from '../../engine/records/call-record.ts';
import { route } from '../../engine/route.ts';
import { courseOf } from '../carriers.ts';
import { SAMPLE_DOMAIN, type SampleCall } from '../traffic.ts';

export interface RoutedCall {
  readonly record: CallRecord;
  readonly row: CallRow;
  /** None if its node did not ask the router. */
  readonly tally: Tally | undefined;
  /** Where it may be tried, in order. */
  readonly tries: readonly (Pick<Attempt, 'path'> & { readonly trunk: string })[];
}

const noHeaders = new Set<string>();

/** A rule that shares calls by weight goes by their ids, so like calls are routed this many times. */
const VARIANTS = 10;

export class PastCalls {
  readonly #network: Network;
  readonly #routerId: number;
  readonly #rerouting: readonly number[];
  readonly #known = new Map<string, RoutedCall>();

  constructor(network: Network, routerId: number) {
    this.#network = network;
    this.#routerId = routerId;
    this.#rerouting = reroutingCodes(network.configuration);
  }

  route(planned: SampleCall, fullTrunkIds: readonly number[]): RoutedCall {
    const { at, id, from, to, trunk, ownRoute } = planned;
    const { id: peerConnectionId, nodeId } = this.#trunk(({ name }) => name === trunk);
    const parties = {
      ...{ sourceUser: from, sourceHost: SAMPLE_DOMAIN },
      ...{ destinationUser: to, destinationHost: SAMPLE_DOMAIN },
    };
    if (ownRoute !== undefined) {
      const record: CallRecord = {
        at,
        id,
        nodeId,
        peerConnectionId,
        ...parties,
        outcome: 'ROUTED',
        status: 0,
      };
      const path = {
        nodeId,
        peerConnectionId: this.#trunk(({ name }) => name === ownRoute).id,
        source: uriOf(from, SAMPLE_DOMAIN),
        destination: uriOf(to, SAMPLE_DOMAIN),
      };
      const row = { ...rowOf(record, JSON.stringify(record), NO_ROUTER), isRoutedElsewhere: true };
      return {
        record,
        row: { ...row, numberKey: null },
        tally: undefined,
        tries: [{ trunk: ownRoute, path }],
      };
    }
    const described = testCall.parse({ sourcePeerConnectionId: peerConnectionId, ...parties });
    const call = describedCall(described, { id, nodeId, seesTestRules: false });
    const decision = route(this.#networkWith(fullTrunkIds), call, new Date(at));
    const record = recordOf(call, decision, statusOfDecision(this.#network, decision), at, noHeaders);
    return {
      record,
      row: rowOf(record, JSON.stringify(record), this.#routerId),
      tally: tallyOf(call, decision, at, 1),
      tries: (record.routes ?? []).map((one) => ({
        trunk: this.#trunk((candidate) => candidate.id === one.peerConnectionId).name,
      })),
    };
  }

  /** Gives the routes of an earlier call from that site to that prefix. That is enough for one that leaves no record. */
  routeAlike(planned: SampleCall, fullTrunkIds: readonly number[]): RoutedCall {
    const { site, prefix, at } = planned;
    return getOrCreate(this.#known, `${site} ${prefix} ${at % VARIANTS} ${fullTrunkIds.join()}`, () =>
      this.route(planned, fullTrunkIds),
    );
  }

  /** The row as it is at `now`. A call that would still be ringing then is taken to have its result. */
  rowAt(planned: SampleCall, { row, record, tries }: RoutedCall, now = Infinity): CallRow {
    const attempts: Attempt[] = [];
    let time = planned.at;
    const after = (milliseconds: number): string =>
      new Date(Math.min(now, (time += milliseconds))).toISOString();
    for (const [index, { trunk, path }] of tries.entries()) {
      const { status, delayMs, ringMs, talkMs, mos } = courseOf(planned, index, trunk);
      const setUpAt = after(0);
      const respondedAt = after(delayMs);
      const begun = {
        number: index + 1,
        path,
        status,
        setUpAt,
        alertedAt: ringMs > 0 ? respondedAt : undefined,
      };
      const endedAt = after(ringMs);
      if (status !== 200) attempts.push({ ...begun, releasedAt: endedAt });
      else if (time + talkMs > now) attempts.push({ ...begun, connectedAt: endedAt });
      else attempts.push({ ...begun, connectedAt: endedAt, releasedAt: after(talkMs), mos });
      if (!this.#rerouting.includes(status)) break;
    }
    return withAttempts(row, record, attempts, this.#network.configuration);
  }

  #networkWith(fullTrunkIds: readonly number[]): Network {
    if (fullTrunkIds.length === 0) return this.#network;
    const full = fullTrunkIds.map((id) => elementKey('peerConnection', id));
    return withCounts(this.#network, {
      callsOn: (key) => (full.includes(key) ? Infinity : 0),
      callsPerSecondOn: () => 0,
    });
  }

  #trunk(isIt: (trunk: PeerConnection) => boolean): PeerConnection {
    const trunk = this.#network.configuration.peerConnections.find(isIt);
    if (!trunk) throw new Error('A call of the sample uses a trunk that the sample lacks.');
    return trunk;
  }
}
