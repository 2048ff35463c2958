import { byId, getOrCreate, groupBy } from '../../contract/collections.ts';
import type { Node } from '../../contract/topology/node.ts';
import type { PeerConnection } from '../../contract/topology/peer-connection.ts';
import type { ResourceGroup, ResourceGroupType } from '../../contract/topology/resource-group.ts';
import type { Configuration } from '../configuration.ts';
import { originKey } from '../rules/compiled-rule.ts';
import { bestPaths, type Path } from './best-paths.ts';
import { graphOf, WEIGHT_UNIT, type Edge } from './graph.ts';
import { connectionObstacle, nodeObstacle } from './obstacles.ts';

export interface Topology {
  readonly nodes: ReadonlyMap<number, Node>;
  readonly peerConnections: ReadonlyMap<number, PeerConnection>;
  readonly resourceGroups: ReadonlyMap<number, ResourceGroup>;
  readonly byVoipPeer: ReadonlyMap<number | null, readonly PeerConnection[]>;
  /** The origin keys of a call: its node, its peer connection, and the groups that hold them or its VoIP peer. */
  originsOf(nodeId: number, peerConnectionId: number | null): readonly number[];
  pathsBetween(from: number, via: readonly number[], to: number, most: number): readonly Path[];
}

export function compileTopology(configuration: Configuration): Topology {
  const nodes = byId(configuration.nodes);
  const peerConnections = byId(configuration.peerConnections);
  const usable = new Set(configuration.nodes.filter((node) => !nodeObstacle(node)).map(({ id }) => id));
  const graph = graphOf(usableEdges(configuration, usable));
  const origins = new Map<number, readonly number[]>();
  const paths = new Map<string, readonly Path[]>();
  return {
    nodes,
    peerConnections,
    resourceGroups: byId(configuration.resourceGroups),
    byVoipPeer: groupBy(configuration.peerConnections, ({ voipPeerId }) => voipPeerId),
    originsOf: (nodeId, peerConnectionId) =>
      getOrCreate(origins, peerConnectionId ?? -nodeId, () =>
        originsOf(configuration.resourceGroups, nodeId, peerConnections.get(peerConnectionId ?? 0)),
      ),
    pathsBetween: (from, via, to, most) =>
      getOrCreate(paths, `${from} ${via.join()} ${to} ${most}`, () =>
        usable.has(from) ? bestPaths(graph, from, via, to, most) : [],
      ),
  };
}

function usableEdges({ connections }: Configuration, usable: ReadonlySet<number>): Edge[] {
  return connections.flatMap((connection) =>
    connection.directions
      .filter((direction) => !connectionObstacle(connection, direction))
      .filter(
        ({ sourceNodeId, destinationNodeId }) => usable.has(sourceNodeId) && usable.has(destinationNodeId),
      )
      .map(({ sourceNodeId, destinationNodeId }) => ({
        hop: { fromNodeId: sourceNodeId, toNodeId: destinationNodeId, connectionId: connection.id },
        cost: connection.weight * WEIGHT_UNIT + 1,
      })),
  );
}

function originsOf(groups: readonly ResourceGroup[], nodeId: number, incoming?: PeerConnection): number[] {
  const own: Record<ResourceGroupType, number> = {
    NODE: nodeId,
    PEER_CONNECTION: incoming?.id ?? 0,
    VOIP_PEER: incoming?.voipPeerId ?? 0,
  };
  return [
    originKey('node', nodeId),
    ...(incoming ? [originKey('peerConnection', incoming.id)] : []),
    ...groups
      .filter(({ type, elements }) => elements.includes(own[type]))
      .map(({ id }) => originKey('resourceGroup', id)),
  ];
}
