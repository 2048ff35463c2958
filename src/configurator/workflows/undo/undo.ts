import { pick, type Identified, type Named } from '../../../contract/collections.ts';
import {
  editableKinds,
  isEditable,
  keyOf,
  nounOf,
  type EditableKind,
  type Kind,
} from '../../../contract/kinds.ts';
import type { CallerRole } from '../../../contract/role.ts';
import { fieldsOf } from '../../../contract/wire/layout.ts';
import { referencesIn } from '../../../contract/wire/references.ts';
import { clipped, plural, quoted, titled } from '../../../contract/wording.ts';
import { clusterSubject, restoreCluster, type StoredCluster } from '../../modules/topology/index.ts';
import type { Change } from '../../platform/changes/change.ts';
import type { Database } from '../../platform/database/database.ts';
import { namesOf } from '../../platform/database/names.ts';
import { rowsById, rowsWhere, untyped, updateRow } from '../../platform/database/rows.ts';
import { invalid, notFound, Refusal } from '../../platform/refusal.ts';
import type { Placement } from '../../platform/resources/ordering.ts';
import { createItem, updateItem } from '../../platform/resources/store.ts';
import { fieldsThatDiffer } from '../../platform/resources/version.ts';
import {
  checkMayChange,
  editableStores,
  itemStoreOf,
  removeAlone,
  type AnyEditable,
} from '../editable-stores.ts';
import {
  blockedBy,
  checkIsAsLeft,
  checkNeedsNoSecret,
  checkOrderStands,
  type Step,
} from './undo-obstacles.ts';

/** Alarms come and go with their causes, and are no part of what an undo restores. */
const IGNORED_KINDS: readonly Kind[] = ['activeAlarm'];

/** What was read from a device, and no draft carries. */
const observedColumns: Partial<Record<Kind, readonly string[]>> = {
  node: ['model', 'softwareVersion', 'syncedAt', 'warnings'],
  peerConnection: ['isVirtual'],
};

const rankOf = ({ kind }: Step): number => editableKinds.findIndex((one) => one === kind);
const placeOf = ({ before }: Step): number => (before as { priority?: number } | null)?.priority ?? 0;

/** Takes a journal entry back, inside a change of the caller's. */
export async function undo(change: Change, entryId: number, role: CallerRole | undefined): Promise<string> {
  const { db } = change;
  const [entry] = await rowsById(db, 'journalEntry', [entryId]);
  if (!entry) throw notFound('journalEntry', entryId);
  const all = ((await rowsWhere(db, 'journalItem', 'entryId', [entryId])) as Step[]).filter(
    ({ kind }) => !IGNORED_KINDS.includes(kind),
  );
  const notUndoable = all.find(({ kind }) => !isEditable(kind) && kind !== 'cluster');
  if (notUndoable || all.length === 0)
    throw invalid(
      [],
      notUndoable
        ? `A change to ${plural(nounOf(notUndoable.kind))} cannot be undone.`
        : 'This entry changed nothing that can be undone.',
    );

  const clusters = all.filter(({ kind }) => kind === 'cluster');
  const steps = all
    .filter((step) => !clusters.includes(step))
    .sort((a, b) => rankOf(a) - rankOf(b) || placeOf(a) - placeOf(b));
  const storeOf = ({ kind }: Step): AnyEditable => editableStores[kind as EditableKind];
  for (const [index, step] of steps.entries()) {
    checkMayChange(role, storeOf(step));
    checkNeedsNoSecret(storeOf(step), step, entry.items);
    steps[index] = await checkIsAsLeft(db, storeOf(step), step);
  }
  for (const step of clusters) await checkIsAsLeft(db, clusterSubject, step);
  for (const current of await clusterSubject.read(
    db,
    clusters.map(({ itemId }) => itemId),
  ))
    change.changing(clusterSubject, current);
  await checkOrderStands(db, steps);

  change.isRestoring = true;
  try {
    for (const step of steps) await restoreItem(change, storeOf(step), step);
    for (const { itemId, before } of clusters)
      await restoreCluster(change, itemId, before as StoredCluster | null);
    for (const step of steps.toReversed()) await removeItem(change, step);
  } catch (error) {
    const [blocker] =
      error instanceof Refusal && error.code !== 'stale' ? (error.details.blockers ?? []) : [];
    if (!blocker || !(error instanceof Refusal)) throw error;
    throw await blockedBy(
      db,
      entryId,
      blocker,
      error.code === 'inUse' ? `${titled(blocker)} uses it now` : `${titled(blocker)} has taken its place`,
    );
  }
  const description = clipped(`Undid ${quoted(entry.description)}`, 500);
  change.headline = { action: 'UNDO', description, undoes: entryId };
  return description;
}

async function restoreItem(change: Change, store: AnyEditable, step: Step): Promise<void> {
  const { db } = change;
  const { before, after, itemId: id, entryId } = step;
  if (!before) return;
  const references = referencesIn(store.item, before);
  const existing = await namesOf(db, references);
  const missing = references.find((reference) => !existing.has(keyOf(reference)));
  if (missing)
    throw await blockedBy(
      db,
      entryId,
      missing,
      `a ${nounOf(missing.kind)} that it used has been deleted since`,
    );

  const keys = after ? fieldsThatDiffer(store, before, after) : Object.keys(before);
  const placement = keys.includes('priority') || keys.includes('groupId') ? await placementOf(db, step) : {};
  if (after) {
    const settable = fieldsOf(store.changes)
      .map(({ key }) => key)
      .filter((key) => keys.includes(key)) as (keyof Named)[];
    await updateItem(change, store, id, { ...pick(before, settable), ...placement });
    return;
  }
  const itemStore = itemStoreOf(step.kind);
  if (!itemStore) return;
  await createItem(change, itemStore, { ...itemStore.draft.parse(before), ...placement, id });
  await updateRow(db, step.kind, id, pick(before, (observedColumns[step.kind] ?? []) as (keyof Named)[]));
}

/** After whatever now has the place before its old one. */
async function placementOf(db: Database, { kind, itemId, before }: Step): Promise<Placement> {
  const { priority = 1, groupId } = before as { priority?: number; groupId?: number };
  const others = untyped(db)
    .selectFrom(kind)
    .select('id')
    .where((row) => row.and(groupId === undefined ? {} : { groupId }))
    .where('id', '<>', itemId);
  const above = await others
    .orderBy('priority')
    .limit(priority - 1)
    .$castTo<Identified>()
    .execute();
  return { previousId: above.at(-1)?.id ?? -1 };
}

async function removeItem(change: Change, { kind, itemId, before }: Step): Promise<void> {
  const store = before ? undefined : itemStoreOf(kind);
  if (store) await removeAlone(change, store, itemId);
}
