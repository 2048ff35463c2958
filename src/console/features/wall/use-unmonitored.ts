import type { Cluster } from '../../../contract/topology/cluster.ts';
import { nodes } from '../../../contract/topology/node.ts';
import { peerConnections } from '../../../contract/topology/peer-connection.ts';
import { counted, listed } from '../../../contract/wording.ts';
import { useItems } from '../../api/queries.ts';
import { equipmentInRegion } from './region.ts';

/** What could fail without raising an alarm. */
export interface Unmonitored {
  /** Such as "2 nodes and 1 peer connection". Empty where all is monitored. */
  readonly inWords: string;
  readonly isEverything: boolean;
}

export function useUnmonitored(region?: Cluster): Unmonitored {
  const all = { nodes: useItems(nodes), trunks: useItems(peerConnections) };
  const own = region ? equipmentInRegion(all, region) : all;
  const lists = Object.entries({ node: own.nodes, 'peer connection': own.trunks });
  const parts = lists.flatMap(([noun, items]) => {
    const count = items.filter(({ isMonitored }) => !isMonitored).length;
    return count > 0 ? counted(count, noun) : [];
  });
  const isAnyMonitored = lists.some(([, items]) => items.some(({ isMonitored }) => isMonitored));
  return { inWords: listed(parts), isEverything: parts.length > 0 && !isAnyMonitored };
}
