import type { ConnectionOptions } from 'node:tls';
import { groupBy } from '../../../contract/collections.ts';
import { keyOf } from '../../../contract/kinds.ts';
import type { Node } from '../../../contract/topology/node.ts';
import type { PeerConnection } from '../../../contract/topology/peer-connection.ts';
import { listenersOf } from '../../../contract/topology/routing-interface.ts';
import type { Configuration } from '../../../engine/configuration.ts';
import { endpointsOf, type FarEnd } from '../../../sip/locate.ts';
import { probe } from '../../../sip/probe.ts';
import { hostPortOf } from '../../../sip/transport.ts';
import { networkCause } from '../../platform/clients/network-errors.ts';
import type { Database } from '../../platform/database/database.ts';
import { routingInterfaceStore } from '../topology/index.ts';

/** A node or a peer connection, as the monitor sees it. */
export interface Watched {
  readonly kind: 'node' | 'peerConnection';
  readonly id: number;
  readonly key: string;
  readonly isMonitored: boolean;
  readonly isDown: boolean;
  /** It is up if any of these answers. */
  readonly endpoints: readonly FarEnd[];
}

export async function watchedIn(db: Database, { nodes, peerConnections }: Configuration): Promise<Watched[]> {
  const interfaces = groupBy(await routingInterfaceStore.read(db), ({ nodeId }) => nodeId);
  const base = (
    kind: Watched['kind'],
    { id, monitor }: Node | PeerConnection,
  ): Omit<Watched, 'isDown' | 'endpoints'> => ({
    kind,
    id,
    key: keyOf({ kind, id }),
    isMonitored: monitor === 'SIP_OPTIONS',
  });
  return [
    ...nodes
      .filter(({ monitor }) => monitor !== 'REST')
      .map((node) => ({
        ...base('node', node),
        isDown: node.operState.status !== 'AVAILABLE',
        endpoints: (interfaces.get(node.id) ?? []).flatMap((own) =>
          listenersOf(own)
            .slice(0, 1)
            .map((listener) => ({ ...listener, address: own.address })),
        ),
      })),
    ...peerConnections
      .filter(({ operState }) => operState !== 'PREDELETED')
      .map((trunk) => ({
        ...base('peerConnection', trunk),
        isDown: trunk.operState === 'NOT_AVAILABLE',
        endpoints: [trunk],
      })),
  ];
}

/** Why it is not in service, or undefined if it is. Any response shows that it is, but the one that says it is not. */
export async function faultOf(
  { endpoints }: Watched,
  waitMs: number,
  stopping: AbortSignal,
  { tls, probeHost }: { readonly tls: ConnectionOptions; readonly probeHost: string },
): Promise<string | undefined> {
  const patience = new AbortController();
  const giveUp = (): void => patience.abort();
  const timer = setTimeout(giveUp, waitMs);
  stopping.addEventListener('abort', giveUp);
  const faults = await Promise.all(
    (await Promise.all(endpoints.map((one) => endpointsOf(one)))).flat().map(async (endpoint) => {
      const cause = await probe(endpoint, patience.signal, tls, probeHost).then(
        (status) => (status === 503 ? 'it answers 503 Service Unavailable' : undefined),
        networkCause,
      );
      return cause && `${endpoint.transport} ${hostPortOf(endpoint)}: ${cause}`;
    }),
  );
  clearTimeout(timer);
  stopping.removeEventListener('abort', giveUp);
  return faults.includes(undefined) ? undefined : (faults[0] ?? 'it has no routing interface');
}
