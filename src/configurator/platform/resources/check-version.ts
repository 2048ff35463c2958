import type { Named } from '../../../contract/collections.ts';
import type { RecentEdit } from '../../../contract/refusal.ts';
import { capitalized, titled } from '../../../contract/wording.ts';
import { wholeStates } from '../changes/list-edits.ts';
import type { Subject } from '../changes/subject.ts';
import type { Database } from '../database/database.ts';
import { finished } from '../in-steps.ts';
import { Refusal } from '../refusal.ts';
import { versionOf } from './version.ts';

const MOST_ENTRIES_READ = 20;

/** Refuses a request that names a version which the item no longer has, and says who changed what since. */
export async function checkVersion(
  db: Database,
  subject: Subject,
  item: Named,
  ifMatch: string,
): Promise<void> {
  // A proxy that compresses replies marks their tags as weak.
  const tags = ifMatch.split(',').map((tag) => tag.trim().replace(/^W\//, ''));
  if (tags.includes('*') || tags.includes(await versionOf(subject.item, item))) return;
  const title = capitalized(titled({ kind: subject.kind, name: item.name }));
  throw new Refusal('stale', `${title} was changed by someone else since you read it. Read it again first.`, {
    edits: await editsSince(db, subject, item, tags),
  });
}

/** The journalled edits that led from one of `versions` to the item as it is, oldest first. Empty if the journal does not reach back to it. */
async function editsSince(
  db: Database,
  { kind, item: schema }: Subject,
  current: Named,
  versions: readonly string[],
): Promise<RecentEdit[]> {
  const { id } = current;
  const edits: RecentEdit[] = [];
  let later: object = current;
  // One at a time: a state can be megabytes long, and the newest entry is nearly always the only one needed.
  for (let skipped = 0; skipped < MOST_ENTRIES_READ; skipped++) {
    const row = await db
      .selectFrom('journalItem')
      .innerJoin('journalEntry', 'journalEntry.id', 'journalItem.entryId')
      .select(['operator', 'createdAt', 'items', 'before', 'after', 'listEdits'])
      .where('kind', '=', kind)
      .where('itemId', '=', id)
      .orderBy('entryId', 'desc')
      .limit(1)
      .offset(skipped)
      .executeTakeFirst();
    const whole = row && (await finished(wholeStates(row, later)));
    if (!whole?.before) break;
    const { operator, createdAt, items, before, after } = whole;
    later = before;
    const version = await versionOf(schema, before);
    if (version === (await versionOf(schema, after))) continue;
    const differences = items.find((item) => item.kind === kind && item.id === id)?.differences ?? [];
    edits.unshift({ operator, createdAt, differences });
    if (versions.includes(version)) return edits;
  }
  return [];
}
