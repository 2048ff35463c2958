import { destinationOf, type RuleAction } from '../../contract/routing/rule-action.ts';
import { elementKinds } from '../../contract/topology/resource-group.ts';
import type { Way } from '../call.ts';
import type { Network } from '../network.ts';
import { compareHops } from '../paths/best-paths.ts';
import { WEIGHT_UNIT } from '../paths/graph.ts';
import { exitObstacle } from '../paths/obstacles.ts';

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

/** The ways from a node to an action's destination, the best first. */
export function waysFor({ topology, limits }: Network, action: RuleAction, from: number): readonly Way[] {
  function node(nodeId: number): CostedWay[] {
    const paths = topology.pathsBetween(from, action.viaNodes, nodeId, limits.maxRoutesPerAction);
    return paths.map(({ hops, cost }) => ({ nodeId, peerConnectionId: null, hops, cost }));
  }

  function peerConnection(id: number): CostedWay[] {
    const exit = topology.peerConnections.get(id);
    if (!exit || exitObstacle(exit)) return [];
    return node(exit.nodeId).map((way) => ({
      ...way,
      peerConnectionId: id,
      cost: way.cost + exit.weight * WEIGHT_UNIT,
    }));
  }

  function voipPeer(id: number): CostedWay[] {
    const exits = (topology.byVoipPeer.get(id) ?? []).filter(
      ({ nodeId }) => nodeId === (action.nodeId ?? nodeId),
    );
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

  const waysTo = { node, peerConnection, voipPeer, resourceGroup };
  const destination = destinationOf(action);
  return destination && 'id' in destination ? waysTo[destination.type](destination.id) : [];
}
