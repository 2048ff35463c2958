/** A region is a cluster's members, with the peer connections of each and the VoIP peers at their other ends. */
import type { ActiveAlarm } from '../../../contract/alarms/alarm.ts';
import { idsOf } from '../../../contract/collections.ts';
import type { Cluster } from '../../../contract/topology/cluster.ts';
import type { Node } from '../../../contract/topology/node.ts';
import type { PeerConnection } from '../../../contract/topology/peer-connection.ts';
import { nodeKey, peerKey } from '../../canvas/graph/build.ts';
import { memberKeys } from '../../canvas/graph/clusters.ts';
import type { Graph } from '../../canvas/graph/model.ts';

interface Equipment {
  readonly nodes: readonly Node[];
  readonly trunks: readonly PeerConnection[];
}

export function equipmentInRegion({ nodes, trunks }: Equipment, cluster: Cluster): Equipment {
  const members = new Set(memberKeys(cluster));
  return {
    nodes: nodes.filter(({ id }) => members.has(nodeKey(id))),
    trunks: trunks.filter(
      ({ nodeId, voipPeerId }) =>
        members.has(nodeKey(nodeId)) || (voipPeerId !== null && members.has(peerKey(voipPeerId))),
    ),
  };
}

/** With whatever they explain, wherever that is. */
export function alarmsOf({ nodes, trunks }: Equipment, alarms: readonly ActiveAlarm[]): ActiveAlarm[] {
  const nodeIds = new Set<number | null>(idsOf(nodes));
  const trunkIds = new Set<number | null>(idsOf(trunks));
  const own = alarms.filter(
    ({ nodeId, peerConnectionId }) => nodeIds.has(nodeId) || trunkIds.has(peerConnectionId),
  );
  const ids = new Set<number | null>(idsOf(own));
  return alarms.filter(({ id, causedBy }) => ids.has(id) || ids.has(causedBy));
}

export function graphOfRegion({ elements, links }: Graph, cluster: Cluster): Graph {
  const members = new Set(memberKeys(cluster));
  const own = [...links].filter(([, { kind, from, to }]) =>
    kind === 'connection' ? members.has(from) && members.has(to) : members.has(from) || members.has(to),
  );
  const shown = new Set([...members, ...own.flatMap(([, { from, to }]) => [from, to])]);
  return {
    elements: new Map([...elements].filter(([key]) => shown.has(key))),
    links: new Map(own),
    outlines: [],
  };
}
