import { isDeepStrictEqual } from 'node:util';
import { idsOf } from '../../../contract/collections.ts';
import { keyOf } from '../../../contract/kinds.ts';
import type { Configuration } from '../../../engine/configuration.ts';
import { windowsUnderWay } from '../../../engine/time/maintenance.ts';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import { readQuietElements, setQuietElements } from '../alarms/index.ts';
import type { NetworkNeeds } from '../network/index.ts';

/** By `keyOf`: what is locked or in maintenance, and the trunks of such a node. */
export function quietElementsIn(configuration: Configuration, now: Date): Set<string> {
  const windows = windowsUnderWay(configuration, now.getTime()).map(({ window }) => window);
  const isLocked = ({ adminState }: { readonly adminState: string }): boolean => adminState === 'LOCKED';
  const nodeIds = new Set([
    ...idsOf(configuration.nodes.filter(isLocked)),
    ...windows.flatMap((one) => one.nodeIds),
  ]);
  const trunks = configuration.peerConnections.filter(
    (trunk) => isLocked(trunk) || nodeIds.has(trunk.nodeId),
  );
  return new Set([
    ...[...nodeIds].map((id) => keyOf({ kind: 'node', id })),
    ...[...idsOf(trunks), ...windows.flatMap((one) => one.peerConnectionIds)].map((id) =>
      keyOf({ kind: 'peerConnection', id }),
    ),
  ]);
}

export async function updateQuietElements(needs: NetworkNeeds): Promise<void> {
  const keys = quietElementsIn(needs.network.configuration, new Date());
  if (!isDeepStrictEqual(keys, await readQuietElements(needs.db)))
    await applyChange(needs, OBSERVED, (change) => setQuietElements(change, keys));
}
