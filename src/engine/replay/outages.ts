/** Which outage is to blame for a call that goes wrong. */
import type { Element } from '../../contract/alarms/outage.ts';
import { keyOf } from '../../contract/kinds.ts';
import type { Configuration } from '../configuration.ts';
import type { Network } from '../network.ts';
import { routeWithoutLookups } from '../route.ts';
import type { Stepwise } from '../stepwise.ts';
import type { Replayed } from './replay.ts';

const PAUSE_EVERY = 200;

/** As it would be if everything answered. Locks stay. */
export function withoutOutages(configuration: Configuration): Configuration {
  const revived = <Item extends { readonly operState: string }>(item: Item): Item =>
    item.operState === 'NOT_AVAILABLE' ? { ...item, operState: 'AVAILABLE' } : item;
  return {
    ...configuration,
    nodes: configuration.nodes.map((node) =>
      node.operState.status === 'UNAVAILABLE'
        ? { ...node, operState: { ...node.operState, status: 'AVAILABLE' } }
        : node,
    ),
    peerConnections: configuration.peerConnections.map(revived),
    connections: configuration.connections.map((one) => ({
      ...one,
      directions: one.directions.map(revived),
    })),
  };
}

/** What the call would pass on its first route, in order. A node comes before its trunk. */
function elementsPassed(network: Network, { call, at }: Replayed): Element[] {
  const path = routeWithoutLookups(network, call, at).routes[0]?.path;
  if (!path) return [];
  return [
    ...[call.nodeId, ...path.hops.map(({ toNodeId }) => toNodeId)].map((id): Element => ({
      kind: 'node',
      id,
    })),
    ...(path.peerConnectionId === null
      ? []
      : [{ kind: 'peerConnection' as const, id: path.peerConnectionId }]),
  ];
}

/** `outages` are by the `keyOf` of what is down, and `well` is the network without any. */
export function outageInTheWay<Outage>(
  well: Network,
  replayed: Replayed,
  outages: ReadonlyMap<string, Outage>,
): Outage | undefined {
  return elementsPassed(well, replayed)
    .map((element) => outages.get(keyOf(element)))
    .find((outage) => outage !== undefined);
}

/** For each outage, how many of the calls now have no route. One that came from a node that is down has none. */
export function* callsLostTo<Outage>(
  outages: ReadonlyMap<string, Outage>,
  { now, well }: { readonly now: Network; readonly well: Network },
  calls: readonly Replayed[],
): Stepwise<Map<Outage, number>> {
  const lost = new Map<Outage, number>();
  for (const [index, replayed] of calls.entries()) {
    if (index % PAUSE_EVERY === 0) yield;
    const { call, at } = replayed;
    const comesFromDown = now.topology.nodes.get(call.nodeId)?.operState.status === 'UNAVAILABLE';
    if (!comesFromDown && routeWithoutLookups(now, call, at).routes.length > 0) continue;
    const outage = outageInTheWay(well, replayed, outages);
    if (outage !== undefined) lost.set(outage, (lost.get(outage) ?? 0) + 1);
  }
  return lost;
}
