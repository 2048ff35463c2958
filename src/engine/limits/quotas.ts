/** Whether a quota that is used up keeps a new call off a trunk. */
import type { Quota } from '../../contract/limits/quota.ts';
import type { PeerConnection } from '../../contract/topology/peer-connection.ts';
import type { Obstacle } from '../paths/causes.ts';

/** By trunk, the quota that blocks it for longest. */
export type QuotaBlocks = ReadonlyMap<number, { readonly quotaId: number; readonly until: number }>;

export function quotaBlocksIn(quotas: readonly Quota[]): QuotaBlocks {
  const blocks = new Map<number, { quotaId: number; until: number }>();
  for (const { id, action, usedUpUntil, peerConnectionIds } of quotas) {
    if (action !== 'BLOCK' || usedUpUntil === null) continue;
    const block = { quotaId: id, until: Date.parse(usedUpUntil) };
    for (const trunkId of peerConnectionIds)
      if (block.until > (blocks.get(trunkId)?.until ?? 0)) blocks.set(trunkId, block);
  }
  return blocks;
}

export function quotaLimit(
  blocks: QuotaBlocks,
  { id, nodeId }: PeerConnection,
  now: Date,
): Obstacle | undefined {
  const block = blocks.get(id);
  return block && now.getTime() < block.until
    ? { cause: 'QUOTA_USED_UP', id: block.quotaId, nodeId, peerConnectionId: id }
    : undefined;
}
