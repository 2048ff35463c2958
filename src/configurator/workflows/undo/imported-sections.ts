/** What an import has read and kept is no item, so the journal does not hold it. It notes the entries that concern it. */
import type { Change } from '../../platform/changes/change.ts';
import { nextInLog } from '../../platform/database/log-tables.ts';
import { updateRow, type Row } from '../../platform/database/rows.ts';

/** The first entry is the import, and each further one takes back the one before it. */
export function isUndone({ entryIds }: Pick<Row<'importedSection'>, 'entryIds'>): boolean {
  return entryIds.length % 2 === 0;
}

export async function takeBackSections({ db, now }: Change, entryId: number): Promise<void> {
  const { id: ownId } = await nextInLog(db, 'journalEntry', now);
  for (const { id, entryIds } of await db
    .selectFrom('importedSection')
    .select(['id', 'entryIds'])
    .execute()) {
    // A rollback can have taken back both an import and its undo, and is then listed twice.
    const added = entryIds.filter((one) => one === entryId).map(() => ownId);
    if (added.length > 0) await updateRow(db, 'importedSection', id, { entryIds: [...entryIds, ...added] });
  }
}
