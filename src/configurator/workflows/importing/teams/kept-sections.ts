/** Routes and policies can come in separate imports, so each is kept with the group of rules that it made. */
import { isSameValue } from '../../../../contract/collections.ts';
import type { Change } from '../../../platform/changes/change.ts';
import { nextInLog } from '../../../platform/database/log-tables.ts';
import { insertRow, rowsById } from '../../../platform/database/rows.ts';
import { isUndone } from '../../undo/index.ts';
import type { RoutingSections } from './sections.ts';

export type SectionName = keyof RoutingSections;

export interface KeptSection<Name extends SectionName> {
  readonly content: RoutingSections[Name];
  readonly importedAt: string;
}

/** Older ones are there for when newer imports are undone. */
const MOST_KEPT = 20;
const NO_ENTRY = 0;

function newestFirst(
  { db }: Change,
  groupId: number,
  name: SectionName,
): Promise<{ id: number; entryIds: readonly number[] }[]> {
  return db
    .selectFrom('importedSection')
    .select(['id', 'entryIds'])
    .where('groupId', '=', groupId)
    .where('name', '=', name)
    .orderBy('id', 'desc')
    .execute();
}

/** From the last import that had this section and was not undone. */
export async function keptSection<Name extends SectionName>(
  change: Change,
  groupId: number,
  name: Name,
): Promise<KeptSection<Name> | undefined> {
  const newest = (await newestFirst(change, groupId, name)).find((row) => !isUndone(row));
  const [row] = newest ? await rowsById(change.db, 'importedSection', [newest.id]) : [];
  return row && { content: row.content as RoutingSections[Name], importedAt: row.importedAt };
}

/** Call it last: a change that has changed no item gets no journal entry. */
export async function keepSections(
  change: Change,
  groupId: number,
  sections: RoutingSections,
): Promise<void> {
  const { db, now } = change;
  const isJournalled = (await change.transitions()).length > 0;
  const entryIds = [isJournalled ? (await nextInLog(db, 'journalEntry', now)).id : NO_ENTRY];
  for (const name of ['routes', 'policies'] as const) {
    const content = sections[name];
    if (content.length === 0 || isSameValue(content, (await keptSection(change, groupId, name))?.content))
      continue;
    const surplus = (await newestFirst(change, groupId, name))
      .filter((row) => !isUndone(row))
      .slice(MOST_KEPT - 1);
    for (const { id } of surplus) await db.deleteFrom('importedSection').where('id', '=', id).execute();
    await insertRow(db, 'importedSection', {
      groupId,
      name,
      content,
      importedAt: now.toISOString(),
      entryIds,
    });
  }
}
