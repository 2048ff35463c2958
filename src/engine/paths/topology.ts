import { byId, getOrCreate, groupBy } from '../../contract/collections.ts';
import type { LeastQuality } from '../../contract/routing/routing-rule.ts';
import type { Node } from '../../contract/topology/node.ts';
import type { PeerConnection } from '../../contract/topology/peer-connection.ts';
import type { ResourceGroup, ResourceGroupType } from '../../contract/topology/resource-group.ts';
import { originKey } from '../conditions/origin.ts';
import type { Configuration } from '../configuration.ts';
import { bestPaths, type NodePath } from './best-paths.ts';
import { createObstacleFinder, type ObstaclesBetween } from './blocked-paths.ts';
import { graphOfConnections } from './graph.ts';
import { connectionObstacle, nodeObstacle, type QualityRequirement } from './obstacles.ts';
import { kept } from './small-cache.ts';
import type { WindowLocks } from './window-locks.ts';

/** Finds paths over the links that meet one quality requirement. */
export interface PathFinder {
  readonly requirement: QualityRequirement;
  pathsBetween(from: number, via: readonly number[], to: number, most: number): readonly NodePath[];
  readonly obstaclesBetween: ObstaclesBetween;
  /** The same without these nodes. */
  avoiding(nodeIds: readonly number[]): PathFinder;
}

export interface Topology {
  readonly nodes: ReadonlyMap<number, Node>;
  readonly peerConnections: ReadonlyMap<number, PeerConnection>;
  readonly resourceGroups: ReadonlyMap<number, ResourceGroup>;
  readonly nodesWithInterface: ReadonlySet<number>;
  readonly byVoipPeer: ReadonlyMap<number | null, readonly PeerConnection[]>;
  /** Only while maintenance windows lock some of it. */
  readonly windowLocks?: WindowLocks;
  /** The origin keys of a call: its node, its peer connection, and the groups that hold them or its VoIP peer. */
  originsOf(nodeId: number, peerConnectionId: number | null): readonly number[];
  pathFinderFor(least: LeastQuality): PathFinder;
}

/** Paths and origins are worked out when first asked for, and kept until the topology changes. */
export function compileTopology(configuration: Configuration): Topology {
  const peerConnections = byId(configuration.peerConnections);
  const origins = new Map<number, readonly number[]>();
  const pathFinders = new Map<LeastQuality, PathFinder>();
  return {
    nodes: byId(configuration.nodes),
    peerConnections,
    resourceGroups: byId(configuration.resourceGroups),
    nodesWithInterface: new Set(configuration.routingInterfaces.map(({ nodeId }) => nodeId)),
    byVoipPeer: groupBy(configuration.peerConnections, ({ voipPeerId }) => voipPeerId),
    originsOf: (nodeId, peerConnectionId) =>
      getOrCreate(origins, peerConnectionId ?? -nodeId, () =>
        originsOf(configuration.resourceGroups, nodeId, peerConnections.get(peerConnectionId ?? 0)),
      ),
    pathFinderFor: (least) =>
      getOrCreate(pathFinders, least, () =>
        createPathFinder(configuration, { least, settings: configuration.qualitySettings }),
      ),
  };
}

function createPathFinder(
  configuration: Configuration,
  requirement: QualityRequirement,
  avoided: readonly number[] = [],
): PathFinder {
  const { nodes, connections } = configuration;
  const usable = new Set(
    nodes.filter((node) => !nodeObstacle(node) && !avoided.includes(node.id)).map(({ id }) => id),
  );
  const graph = graphOfConnections(
    connections,
    (connection, direction) =>
      usable.has(direction.sourceNodeId) &&
      usable.has(direction.destinationNodeId) &&
      !connectionObstacle(connection, direction, requirement),
  );
  const paths = new Map<string, readonly NodePath[]>();
  const detours = new Map<string, PathFinder>();
  let obstacleFinder: ObstaclesBetween | undefined;
  return {
    requirement,
    avoiding: (nodeIds) =>
      kept(detours, nodeIds.toSorted((a, b) => a - b).join(), () =>
        createPathFinder(configuration, requirement, nodeIds),
      ),
    obstaclesBetween: (from, via, to) =>
      (obstacleFinder ??= createObstacleFinder(configuration, requirement))(from, via, to),
    pathsBetween: (from, via, to, most) =>
      getOrCreate(paths, `${from} ${via.join()} ${to} ${most}`, () =>
        usable.has(from) ? bestPaths(graph, from, via, to, most) : [],
      ),
  };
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
