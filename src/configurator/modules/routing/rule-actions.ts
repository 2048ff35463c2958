import { groupBy, idsOf } from '../../../contract/collections.ts';
import { withPriorities, type ActionDraft, type RuleAction } from '../../../contract/routing/rule-action.ts';
import type { Database, WritableDatabase } from '../../platform/database/database.ts';
import { readLinks, writeLinks } from '../../platform/database/links.ts';
import { deleteWhere, insertRow, rowsWhere } from '../../platform/database/rows.ts';
import { checkPeerConnectionsAreOn } from '../topology/index.ts';

export async function readActions(
  db: Database,
  ruleIds?: readonly number[],
): Promise<(ruleId: number) => RuleAction[]> {
  const rows = await rowsWhere(db, 'ruleAction', 'ruleId', ruleIds, 'position');
  const viaNodesOf = await readLinks(db, 'actionViaNode', ruleIds && idsOf(rows));
  const byRule = groupBy(rows, ({ ruleId }) => ruleId);
  return (ruleId) =>
    (byRule.get(ruleId) ?? []).map(({ ruleId: _rule, position: _position, ...action }) => ({
      ...action,
      viaNodes: viaNodesOf(action.id),
    }));
}

/** An action sent back with its id keeps it: the id seeds load sharing, so its calls stay where they were. */
export async function writeActions(
  db: WritableDatabase,
  ruleId: number,
  drafts: readonly ActionDraft[],
  before: readonly ActionDraft[],
): Promise<void> {
  await deleteWhere(db, 'ruleAction', 'ruleId', ruleId);
  const reusable = new Set(before.map(({ id }) => id));
  for (const [position, { id, viaNodes, ...action }] of withPriorities(drafts).entries()) {
    const { nodeId, peerConnectionId } = action;
    if (peerConnectionId !== null)
      await checkPeerConnectionsAreOn(
        db,
        nodeId,
        [peerConnectionId],
        ['actions', position, 'peerConnectionId'],
      );
    const keptId = id !== undefined && reusable.delete(id) ? id : undefined;
    const actionId = await insertRow(db, 'ruleAction', { ...action, id: keptId, ruleId, position });
    await writeLinks(db, 'actionViaNode', actionId, viaNodes);
  }
}
