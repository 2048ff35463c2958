import { countOfChanges } from '../../../contract/change-summary.ts';
import type { ImportResult } from '../../../contract/importing/import.ts';
import { counted, quoted } from '../../../contract/wording.ts';
import { groupStore } from '../../modules/routing/index.ts';
import { dryRunChange, type Change } from '../../platform/changes/change.ts';
import type { Exchange } from '../../platform/http/handler.ts';
import { changesIn } from '../changes-in.ts';
import type { Imported } from './source.ts';

/** Makes one journal entry of an import, and says what it did. `description` is such as "a Mediant's INI file". */
export async function resultOf(
  change: Change,
  description: string,
  imported: Imported,
): Promise<ImportResult> {
  const { node, groupId, rows, warnings } = imported;
  const [group] = groupId === undefined ? [] : await groupStore.read(change.db, [groupId]);
  const changes = await changesIn(change);
  const count = countOfChanges(changes);
  if (count > 0)
    change.headline = {
      action: 'IMPORT_ROUTING',
      description: `Imported ${description}${node ? ` for node ${quoted(node.name)}` : ''}, which changed ${counted(count, 'item')}`,
    };
  return {
    ...changes,
    description,
    node: node ? { kind: 'node', id: node.id, name: node.name } : null,
    group: group
      ? { kind: 'routingGroup', id: group.id, name: group.name, isLocked: group.adminState === 'LOCKED' }
      : null,
    rows: [...rows],
    warnings: [...warnings],
  };
}

/** Does the import as one change or, for a preview, in one that is rolled back. */
export function runImport(
  request: Exchange & { readonly params: { readonly dryRun: boolean } },
  description: string,
  apply: (change: Change) => Promise<Imported>,
): Promise<ImportResult> {
  const work = async (change: Change): Promise<ImportResult> =>
    resultOf(change, description, await apply(change));
  return request.params.dryRun ? dryRunChange(request, work) : request.change(work);
}
