import { getOrCreate } from '../../contract/collections.ts';
import type { Kind } from '../../contract/kinds.ts';
import { destinationOf, type RuleAction } from '../../contract/routing/rule-action.ts';
import { elementKinds } from '../../contract/topology/resource-group.ts';
import { capitalized, quoted, titled } from '../../contract/wording.ts';
import { exitsOf } from '../actions/action-paths.ts';
import type { Network } from '../network.ts';
import { bestPaths } from '../paths/best-paths.ts';
import type { Graph } from '../paths/graph.ts';
import {
  connectionObstacle,
  exitObstacle,
  nodeObstacle,
  type QualityRequirement,
} from '../paths/obstacles.ts';
import { graphOfConnections, type Topology } from '../paths/topology.ts';

/** Every connection, whatever its state: the paths that a call would have if all were well. */
const idealGraphs = new WeakMap<Topology, Graph>();

function sentence(kind: Kind, { name }: { readonly name: string }, obstacle: string | undefined): string[] {
  return obstacle === undefined ? [] : [`${capitalized(titled({ kind, name }))} ${obstacle}.`];
}

/** Why an action has no path from a node, as sentences that name each obstacle. */
export function obstaclesOf(
  { topology, configuration }: Network,
  action: RuleAction,
  from: number,
  requirement: QualityRequirement,
): string[] {
  const atNode = (id: number): string[] => {
    const found = topology.nodes.get(id);
    return found ? sentence('node', found, nodeObstacle(found)) : [];
  };

  function node(id: number): string[] {
    const ends = [from, ...action.viaNodes, id].flatMap(atNode);
    if (ends.length > 0) return ends;
    const ideal = getOrCreate(idealGraphs, topology, () =>
      graphOfConnections(configuration.connections, () => true),
    );
    const [path] = bestPaths(ideal, from, action.viaNodes, id, 1);
    const via = action.viaNodes.length > 0 ? ' through the via nodes without a loop' : '';
    if (!path) return [`No connections lead to node ${quoted(topology.nodes.get(id)?.name ?? '')}${via}.`];
    return path.hops.flatMap(({ connectionId, fromNodeId, toNodeId }) => {
      const connection = configuration.connections.find((candidate) => candidate.id === connectionId);
      const direction = connection?.directions.find(({ sourceNodeId }) => sourceNodeId === fromNodeId);
      return [
        ...(connection && direction
          ? sentence('connection', connection, connectionObstacle(connection, direction, requirement))
          : []),
        ...atNode(toNodeId),
      ];
    });
  }

  function peerConnection(id: number): string[] {
    const exit = topology.peerConnections.get(id);
    const own = exit ? sentence('peerConnection', exit, exitObstacle(exit, requirement)) : [];
    return exit && own.length === 0 ? node(exit.nodeId) : own;
  }

  function voipPeer(id: number): string[] {
    const exits = exitsOf(topology, id, action);
    return exits.length > 0
      ? exits.flatMap((exit) => peerConnection(exit.id))
      : ['The VoIP peer has no peer connection that this action may use.'];
  }

  function resourceGroup(id: number): string[] {
    const group = topology.resourceGroups.get(id);
    return group?.elements.length
      ? group.elements.flatMap(obstaclesTo[elementKinds[group.type]])
      : ['The resource group is empty.'];
  }

  const obstaclesTo = { node, peerConnection, voipPeer, resourceGroup };
  const destination = destinationOf(action);
  return destination && 'id' in destination
    ? obstaclesTo[destination.type](destination.id)
    : node(action.nodeId ?? from);
}
