/** Gives peer connections their inbound normalization. That has no lock, so it is in force at once. */
import { isSameValue } from '../../../../contract/collections.ts';
import type { PeerConnection } from '../../../../contract/topology/peer-connection.ts';
import { listed, quoted } from '../../../../contract/wording.ts';
import { normalizationGroupStore } from '../../../modules/routing/index.ts';
import { peerConnectionStore } from '../../../modules/topology/index.ts';
import type { Change } from '../../../platform/changes/change.ts';
import { getItem } from '../../../platform/changes/subject.ts';
import { updateItem } from '../../../platform/resources/store.ts';
import type { ImportedItems } from '../imported-items.ts';
import { sides, type Side } from './conditions.ts';
import type { Inbound } from './inbound.ts';
import type { Report } from './report.ts';

const NUMBERS: Record<Side, string> = { source: 'calling numbers', destination: 'called numbers' };

export interface InboundTask {
  readonly inbound: readonly Inbound[];
  readonly report: Report;
  /** The ids of the file's peer connections, by key. */
  readonly trunks: ReadonlyMap<string, number>;
  /** Those that were there before, and so may be carrying calls. */
  readonly earlierIds: ReadonlySet<number>;
}

/** A group that a person has chosen stays. It gives the warnings. */
export async function storeInbound(
  change: Change,
  items: ImportedItems,
  task: InboundTask,
): Promise<string[]> {
  const warnings: string[] = [];
  const changed = new Set<string>();

  async function follow(trunk: PeerConnection, side: Side, wanted: Inbound | undefined): Promise<void> {
    const field = `${side}NormalizationId` as const;
    const key = `inbound ${trunk.id} ${side}`;
    const last = await items.find(normalizationGroupStore, key);
    const group =
      wanted &&
      (await items.put(normalizationGroupStore, key, {
        name: `${trunk.nodeName}: ${NUMBERS[side]} from ${trunk.name}`,
        firstMatch: wanted.normalization.firstMatch,
        rules: [...wanted.normalization.rules],
      }));
    // A group that the last import set and that is no longer set was taken off by someone.
    if (trunk[field] !== (last?.id ?? null)) {
      if (!wanted || !group) return;
      const warning = `Peer connection ${quoted(trunk.name)} keeps its own setting for ${NUMBERS[side]}. The rules expect the normalization group ${quoted(group.name)} there.`;
      warnings.push(warning);
      for (const row of wanted.rows) task.report.differs(row, warning);
      return;
    }
    if (group?.id !== last?.id)
      await updateItem(change, peerConnectionStore, trunk.id, { [field]: group?.id ?? null });
    if (task.earlierIds.has(trunk.id) && !isSameValue(group?.rules, last?.rules))
      changed.add(quoted(trunk.name));
  }

  for (const [key, id] of task.trunks) {
    const trunk = await getItem(change.db, peerConnectionStore, id);
    for (const side of sides)
      await follow(
        trunk,
        side,
        task.inbound.find((one) => one.trunk === key && one.side === side),
      );
  }
  if (changed.size > 0)
    warnings.push(
      `The normalization of calls from ${listed([...changed], 'and', 5)} changes at once, even while the group is locked. It takes the place of any default normalization.`,
    );
  return warnings;
}
