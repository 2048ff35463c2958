/** How much of what a rule sends calls to can be used now. The connections on the way there depend on the caller, and do not count. */
import { byId, groupBy } from '../../../../contract/collections.ts';
import { destinationOf, type RuleAction } from '../../../../contract/routing/rule-action.ts';
import type { MaintenanceWindow } from '../../../../contract/topology/maintenance-window.ts';
import type { Node } from '../../../../contract/topology/node.ts';
import type { PeerConnection } from '../../../../contract/topology/peer-connection.ts';
import { elementKinds, type ResourceGroup } from '../../../../contract/topology/resource-group.ts';
import type { Obstacle } from '../../../../engine/paths/causes.ts';
import { nodeObstacle, trunkObstacle } from '../../../../engine/paths/obstacles.ts';
import { lockedByWindows, namingWindow, type WindowLocks } from '../../../../engine/paths/window-locks.ts';

export interface Destinations {
  readonly nodes: ReadonlyMap<number, Node>;
  readonly peerConnections: ReadonlyMap<number, PeerConnection>;
  readonly byVoipPeer: ReadonlyMap<number | null, readonly PeerConnection[]>;
  readonly resourceGroups: ReadonlyMap<number, ResourceGroup>;
  /** Those that are under way. What they lock is locked in the lists above. */
  readonly windows: ReadonlyMap<number, MaintenanceWindow>;
  readonly windowLocks: WindowLocks;
}

export interface DestinationState {
  /** Peer connections and nodes, each counted once. */
  readonly total: number;
  readonly usable: number;
  /** Some action has nothing left. */
  readonly hasLostAction: boolean;
  readonly obstacles: readonly Obstacle[];
}

/** One place that calls can be sent to, and what is in its way. */
interface Exit {
  readonly key: string;
  readonly obstacle: Obstacle | undefined;
}

export function indexDestinations(
  allNodes: readonly Node[],
  trunks: readonly PeerConnection[],
  resourceGroups: readonly ResourceGroup[],
  underWay: readonly MaintenanceWindow[] = [],
): Destinations {
  const { nodes, peerConnections, windowLocks } = lockedByWindows(
    { nodes: allNodes, peerConnections: trunks },
    underWay,
  );
  return {
    windows: byId(underWay),
    windowLocks,
    nodes: byId(nodes),
    peerConnections: byId(peerConnections),
    byVoipPeer: groupBy(peerConnections, ({ voipPeerId }) => voipPeerId),
    resourceGroups: byId(resourceGroups),
  };
}

function exitsOf(action: RuleAction, network: Destinations): Exit[] {
  function atNode(id: number): Obstacle | undefined {
    const found = network.nodes.get(id);
    const cause = found && nodeObstacle(found);
    return cause && { cause, id };
  }
  const onTheWay = action.viaNodes.map(atNode).find((obstacle) => obstacle);

  function node(id: number): Exit[] {
    return [{ key: `node ${id}`, obstacle: atNode(id) ?? onTheWay }];
  }

  function peerConnection(id: number): Exit[] {
    const trunk = network.peerConnections.get(id);
    if (!trunk) return [];
    const cause = trunkObstacle(trunk);
    return [{ key: `trunk ${id}`, obstacle: atNode(trunk.nodeId) ?? (cause ? { cause, id } : onTheWay) }];
  }

  function voipPeer(id: number): Exit[] {
    const trunks = (network.byVoipPeer.get(id) ?? []).filter(
      ({ nodeId }) => nodeId === (action.nodeId ?? nodeId),
    );
    return trunks.length > 0
      ? trunks.flatMap((trunk) => peerConnection(trunk.id))
      : [{ key: `peer ${id}`, obstacle: { cause: 'VOIP_PEER_EMPTY', id } }];
  }

  function resourceGroup(id: number): Exit[] {
    const group = network.resourceGroups.get(id);
    if (!group) return [];
    return group.elements.length > 0
      ? group.elements.flatMap((member) => exitsAt[elementKinds[group.type]](member))
      : [{ key: `group ${id}`, obstacle: { cause: 'RESOURCE_GROUP_EMPTY', id } }];
  }

  const exitsAt = { node, peerConnection, voipPeer, resourceGroup };
  const destination = destinationOf(action);
  if (!destination || destination.type === 'discard') return [];
  if ('id' in destination) return exitsAt[destination.type](destination.id);
  return destination.type === 'registration' || action.nodeId === null
    ? [{ key: destination.type, obstacle: onTheWay }]
    : node(action.nodeId);
}

/** Undefined while nothing is in the way. A discard is no destination. */
export function destinationStateOf(
  actions: readonly RuleAction[],
  network: Destinations,
): DestinationState | undefined {
  const byAction = actions.map((action) => exitsOf(action, network)).filter((exits) => exits.length > 0);
  const exits = byAction.flat();
  const obstacles = exits.flatMap(({ obstacle }) =>
    obstacle ? namingWindow(obstacle, network.windowLocks) : [],
  );
  if (obstacles.length === 0) return undefined;
  const countOf = (some: readonly Exit[]): number => new Set(some.map(({ key }) => key)).size;
  return {
    total: countOf(exits),
    usable: countOf(exits.filter(({ obstacle }) => !obstacle)),
    hasLostAction: byAction.some((own) => own.every(({ obstacle }) => obstacle)),
    obstacles,
  };
}
