import type { Named } from '../../../contract/collections.ts';
import { kindFacts, type Kind } from '../../../contract/kinds.ts';
import type { RoutingGroup } from '../../../contract/routing/routing-group.ts';
import type { RoutingRule } from '../../../contract/routing/routing-rule.ts';
import type { Database } from '../../platform/database/database.ts';
import { readSettings } from '../../platform/resources/settings.ts';
import { editableStores, itemStores } from '../editable-stores.ts';
import { entryOf, fileItems, fileSettings, FORMAT, Labels, type Entry } from './file-form.ts';

function byLabel(kind: Kind, labels: Labels): (a: Named, b: Named) => number {
  const textOfLabel = ({ id }: Named): string => [labels.of({ kind, id })].flat().join('\0');
  return (a, b) => (textOfLabel(a) < textOfLabel(b) ? -1 : 1);
}

export async function readAll(db: Database): Promise<{ items: Map<Kind, Named[]>; labels: Labels }> {
  const items = new Map<Kind, Named[]>();
  const labels = new Labels();
  for (const kind of fileItems) {
    const all = await itemStores[kind].read(db);
    for (const item of all) labels.add(kind, item);
    items.set(kind, all);
  }
  return { items, labels };
}

/** The same configuration gives the same text, whatever its ids and its history. */
export async function configurationText(db: Database): Promise<string> {
  const { items, labels } = await readAll(db);
  const groupRanks = new Map(
    (items.get('routingGroup') as RoutingGroup[]).map(({ id, priority }) => [id, priority]),
  );
  const byPriority = (one: Named, other: Named): number => {
    const [a, b] = [one, other] as [RoutingRule, RoutingRule];
    return (groupRanks.get(a.groupId) ?? 0) - (groupRanks.get(b.groupId) ?? 0) || a.priority - b.priority;
  };
  const file: Entry = { format: FORMAT };
  for (const kind of fileItems) {
    const sorted = items.get(kind)?.toSorted(kindFacts(kind).ordered ? byPriority : byLabel(kind, labels));
    file[kind] = sorted?.map((item) => entryOf(kind, item, labels));
  }
  for (const kind of fileSettings)
    file[kind] = entryOf(kind, await readSettings(db, editableStores[kind]), labels);
  return `${JSON.stringify(file, null, 2)}\n`;
}
