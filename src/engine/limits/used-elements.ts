import type { RecordedPath } from '../records/call-record.ts';
import { elementKey, type ElementKey } from './capacities.ts';

/**
 * The nodes that a call passes on a path, and the trunk that it leaves by. A router and the configurator both count
 * by this. Each adds the trunk that the call came in by, and the trunks' VoIP peers.
 */
export function elementsOnPath(
  fromNodeId: number,
  { nodeId, peerConnectionId, hops = [] }: RecordedPath,
): ElementKey[] {
  const keys = [elementKey('node', fromNodeId)];
  for (const { toNodeId } of hops) keys.push(elementKey('node', toNodeId));
  // A path that was worked out from reports can lack its hops.
  if (!keys.includes(elementKey('node', nodeId))) keys.push(elementKey('node', nodeId));
  if (peerConnectionId !== null) keys.push(elementKey('peerConnection', peerConnectionId));
  return keys;
}
