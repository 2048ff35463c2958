import type { RegisteredUser } from '../../contract/identity/registration.ts';
import { destinationOf, type RuleAction } from '../../contract/routing/rule-action.ts';
import type { Exit } from '../../contract/routing/test-route.ts';
import type { PeerConnection } from '../../contract/topology/peer-connection.ts';
import { elementKinds } from '../../contract/topology/resource-group.ts';
import type { Path } from '../call.ts';
import { trunkLimit } from '../limits/admission.ts';
import { freePaths } from '../limits/free-paths.ts';
import type { Network } from '../network.ts';
import { compareHops } from '../paths/best-paths.ts';
import type { Obstacle } from '../paths/causes.ts';
import { WEIGHT_UNIT } from '../paths/graph.ts';
import { exitObstacle } from '../paths/obstacles.ts';
import type { PathFinder, Topology } from '../paths/topology.ts';

/** All that paths depend on of a call. */
export interface PathStart {
  readonly call: { readonly nodeId: number; readonly peerConnectionId?: number | null };
  readonly now: Date;
  registrations(): RegisteredUser[];
}

interface CostedPath extends Path {
  readonly cost: number;
}

function byCost(a: CostedPath, b: CostedPath): number {
  const exits = (a.peerConnectionId ?? a.nodeId) - (b.peerConnectionId ?? b.nodeId);
  return a.cost - b.cost || exits || compareHops(a.hops, b.hops);
}

/** All the paths of the `most` destinations whose best path is cheapest, in order of cost. */
function cheapest(destinations: readonly CostedPath[][], most: number): CostedPath[] {
  return destinations
    .flatMap(([best, ...rest]) => (best ? [{ best, rest }] : []))
    .sort((a, b) => byCost(a.best, b.best))
    .slice(0, most)
    .flatMap(({ best, rest }) => [best, ...rest])
    .sort(byCost);
}

/** A VoIP peer's peer connections; only those on the action's node, if it names one. */
function exitsOf({ byVoipPeer }: Topology, voipPeerId: number, action: RuleAction): PeerConnection[] {
  return (byVoipPeer.get(voipPeerId) ?? []).filter(({ nodeId }) => nodeId === (action.nodeId ?? nodeId));
}

/** The paths from a call's node to an action's destination, the best first. `note` is told why each part of it gave none. */
export function pathsFor(
  network: Network,
  pathFinder: PathFinder,
  action: RuleAction,
  context: PathStart,
  note?: (obstacle: Obstacle) => void,
): readonly Path[] {
  const { topology, limits } = network;
  const { nodeId: from, peerConnectionId: incomingId = null } = context.call;
  function toNode(nodeId: number, exit: Exit, by?: PeerConnection): CostedPath[] {
    const { paths, fullNodes } = freePaths(network, pathFinder, from, action.viaNodes, nodeId);
    if (paths.length === 0 && note)
      for (const { cause, id } of fullNodes.length > 0
        ? fullNodes
        : pathFinder.obstaclesBetween(from, action.viaNodes, nodeId))
        note({ cause, id, nodeId, peerConnectionId: by?.id });
    return paths.map(({ hops, cost }) => ({
      nodeId,
      exit,
      peerConnectionId: by?.id ?? null,
      hops,
      cost: cost + (by?.weight ?? 0) * WEIGHT_UNIT,
    }));
  }

  function node(id: number): CostedPath[] {
    return toNode(id, 'NODE');
  }

  function peerConnection(id: number): CostedPath[] {
    const exit = topology.peerConnections.get(id);
    if (!exit) return [];
    const cause = exitObstacle(exit, pathFinder.requirement);
    const obstacle = cause ? { cause, id } : trunkLimit(network, exit, incomingId, context.now);
    if (!obstacle) return toNode(exit.nodeId, 'PEER_CONNECTION', exit);
    note?.(obstacle);
    return [];
  }

  function voipPeer(id: number): CostedPath[] {
    const exits = exitsOf(topology, id, action);
    if (exits.length === 0) note?.({ cause: 'VOIP_PEER_EMPTY', id });
    return cheapest(
      exits.map((exit) => peerConnection(exit.id)),
      limits.maxPeerConnectionsPerVoipPeer,
    );
  }

  function resourceGroup(id: number): CostedPath[] {
    const group = topology.resourceGroups.get(id);
    if (!group) return [];
    if (group.elements.length === 0) note?.({ cause: 'RESOURCE_GROUP_EMPTY', id });
    return cheapest(
      group.elements.map(pathsTo[elementKinds[group.type]]),
      action.attemptsInGroup ?? Infinity,
    );
  }

  function registration({ nodeId, peerConnectionIds }: RegisteredUser): CostedPath[][] {
    return peerConnectionIds.length > 0 ? peerConnectionIds.map(peerConnection) : [node(nodeId)];
  }

  const pathsTo = { node, peerConnection, voipPeer, resourceGroup };
  const destination = destinationOf(action);
  if (!destination || destination.type === 'discard') return [];
  if ('id' in destination) return pathsTo[destination.type](destination.id);
  if (destination.type === 'registration') {
    const registrations = context.registrations();
    if (registrations.length === 0) note?.({ cause: 'NOT_REGISTERED', id: 0 });
    return cheapest(registrations.flatMap(registration), Infinity);
  }
  return toNode(action.nodeId ?? from, destination.type === 'nodeTables' ? 'NODE_TABLES' : 'REQUEST_URI');
}
