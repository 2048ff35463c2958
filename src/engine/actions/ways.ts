import type { RegisteredUser } from '../../contract/identity/registration.ts';
import { destinationOf, type RuleAction } from '../../contract/routing/rule-action.ts';
import type { Exit } from '../../contract/routing/test-route.ts';
import type { PeerConnection } from '../../contract/topology/peer-connection.ts';
import { elementKinds } from '../../contract/topology/resource-group.ts';
import type { Way } from '../call.ts';
import type { Network } from '../network.ts';
import { compareHops } from '../paths/best-paths.ts';
import { WEIGHT_UNIT } from '../paths/graph.ts';
import { exitObstacle } from '../paths/obstacles.ts';
import type { Passable, Topology } from '../paths/topology.ts';
import type { Facts } from '../rules/facts.ts';

interface CostedWay extends Way {
  readonly cost: number;
}

function byCost(a: CostedWay, b: CostedWay): number {
  const exits = (a.peerConnectionId ?? a.nodeId) - (b.peerConnectionId ?? b.nodeId);
  return a.cost - b.cost || exits || compareHops(a.hops, b.hops);
}

/** All the ways of the `most` destinations whose best way is cheapest, in order of cost. */
function cheapest(destinations: readonly CostedWay[][], most: number): CostedWay[] {
  return destinations
    .flatMap(([best, ...rest]) => (best ? [{ best, rest }] : []))
    .sort((a, b) => byCost(a.best, b.best))
    .slice(0, most)
    .flatMap(({ best, rest }) => [best, ...rest])
    .sort(byCost);
}

/** A VoIP peer's peer connections; only those on the action's node, if it names one. */
export function exitsOf({ byVoipPeer }: Topology, voipPeerId: number, action: RuleAction): PeerConnection[] {
  return (byVoipPeer.get(voipPeerId) ?? []).filter(({ nodeId }) => nodeId === (action.nodeId ?? nodeId));
}

/** The ways from a call's node to an action's destination, the best first. */
export function waysFor(
  { topology, limits }: Network,
  passable: Passable,
  action: RuleAction,
  facts: Facts,
): readonly Way[] {
  const from = facts.call.nodeId;
  function toNode(nodeId: number, exit: Exit, by?: PeerConnection): CostedWay[] {
    const paths = passable.pathsBetween(from, action.viaNodes, nodeId, limits.maxRoutesPerAction);
    return paths.map(({ hops, cost }) => ({
      nodeId,
      exit,
      peerConnectionId: by?.id ?? null,
      hops,
      cost: cost + (by?.weight ?? 0) * WEIGHT_UNIT,
    }));
  }

  function node(id: number): CostedWay[] {
    return toNode(id, 'NODE');
  }

  function peerConnection(id: number): CostedWay[] {
    const exit = topology.peerConnections.get(id);
    return exit && !exitObstacle(exit, passable.demand) ? toNode(exit.nodeId, 'PEER_CONNECTION', exit) : [];
  }

  function voipPeer(id: number): CostedWay[] {
    const exits = exitsOf(topology, id, action);
    return cheapest(
      exits.map((exit) => peerConnection(exit.id)),
      limits.maxPeerConnectionsPerVoipPeer,
    );
  }

  function resourceGroup(id: number): CostedWay[] {
    const group = topology.resourceGroups.get(id);
    if (!group) return [];
    return cheapest(group.elements.map(waysTo[elementKinds[group.type]]), action.attemptsInGroup ?? Infinity);
  }

  function registration({ nodeId, peerConnectionIds }: RegisteredUser): CostedWay[][] {
    return peerConnectionIds.length > 0 ? peerConnectionIds.map(peerConnection) : [node(nodeId)];
  }

  const waysTo = { node, peerConnection, voipPeer, resourceGroup };
  const destination = destinationOf(action);
  if (!destination || destination.type === 'discard') return [];
  if ('id' in destination) return waysTo[destination.type](destination.id);
  if (destination.type === 'registration')
    return cheapest(facts.registrations().flatMap(registration), Infinity);
  return toNode(action.nodeId ?? from, destination.type === 'nodeTables' ? 'NODE_TABLES' : 'REQUEST_URI');
}
