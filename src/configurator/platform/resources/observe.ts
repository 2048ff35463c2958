import type { Change } from '../changes/change.ts';
import type { Subject } from '../changes/subject.ts';
import { updateRow } from '../database/rows.ts';

/** Sets columns that are observed and not edited. False if the item has been deleted meanwhile. */
export async function observe(
  change: Change,
  subject: Subject,
  id: number,
  columns: object,
): Promise<boolean> {
  const [item] = await subject.read(change.db, [id]);
  if (!item) return false;
  change.changing(subject, item);
  await updateRow(change.db, subject.kind, id, columns);
  return true;
}
