import { randomUUID } from 'node:crypto';
import { pick, type Named } from '../../../contract/collections.ts';
import {
  editableKinds,
  keyOf,
  kindFacts,
  nounOf,
  type EditableKind,
  type Kind,
} from '../../../contract/kinds.ts';
import { fieldsOf } from '../../../contract/wire/layout.ts';
import { referencesIn } from '../../../contract/wire/references.ts';
import { titled } from '../../../contract/wording.ts';
import { clusterSubject, restoreCluster, type StoredCluster } from '../../modules/topology/index.ts';
import type { Change } from '../../platform/changes/change.ts';
import { namesOf } from '../../platform/database/names.ts';
import { untyped, updateRow } from '../../platform/database/rows.ts';
import { pacing } from '../../platform/in-steps.ts';
import { Refusal } from '../../platform/refusal.ts';
import { createItem, updateItem } from '../../platform/resources/store.ts';
import { fieldsThatDiffer } from '../../platform/resources/version.ts';
import {
  DELETED_FIRST,
  editableStores,
  itemStoreOf,
  removeAlone,
  type AnyEditable,
} from '../editable-stores.ts';
import { byFormerPlace, formerNeighbours } from './former-order.ts';
import { takeBackSections } from './imported-sections.ts';
import type { Step } from './step.ts';
import { blockedBy } from './undo-obstacles.ts';

/** Writes the states from before one journal entry, through the same stores as any edit. */

/** What was read from a device, and no draft carries. */
const observedColumns: Partial<Record<Kind, readonly string[]>> = {
  node: ['model', 'softwareVersion', 'syncedAt', 'warnings'],
  peerConnection: ['isVirtual'],
};

export const storeOf = ({ kind }: Step): AnyEditable => editableStores[kind as EditableKind];
const rankOf = ({ kind }: Step): number => editableKinds.findIndex((one) => one === kind);

/** Every item must be as the entry left it. */
export async function restore(change: Change, entryId: number, all: readonly Step[]): Promise<void> {
  const { db } = change;
  const pause = pacing();
  const clusters = all.filter(({ kind }) => kind === 'cluster');
  const steps = all
    .filter(({ kind }) => kind !== 'cluster')
    .sort((a, b) => rankOf(a) - rankOf(b) || byFormerPlace(a, b));
  const made = steps.filter(({ before }) => !before).toReversed();
  const neighbours = await formerNeighbours(db, steps);
  for (const current of await clusterSubject.read(
    db,
    clusters.map(({ itemId }) => itemId),
  ))
    change.changing(clusterSubject, current);
  await takeBackSections(change, entryId);
  change.isRestoring = true;
  try {
    await change.orders.renumberingOnce(async () => {
      for (const step of made) if (DELETED_FIRST.includes(step.kind)) await removeItem(change, step);
      await freeNames(change, steps);
      for (const step of steps) {
        await restoreItem(change, step, neighbours.get(step));
        await pause();
      }
      for (const { itemId, before } of clusters)
        await restoreCluster(change, itemId, before as StoredCluster | null);
      for (const step of made) {
        if (!DELETED_FIRST.includes(step.kind)) await removeItem(change, step);
        await pause();
      }
    });
  } catch (error) {
    const [blocker] =
      error instanceof Refusal && error.code !== 'stale' ? (error.details.blockers ?? []) : [];
    if (!blocker || !(error instanceof Refusal)) throw error;
    const cause = error.code === 'inUse' ? 'uses it now' : 'has taken its place';
    throw await blockedBy(db, entryId, blocker, `${titled(blocker)} ${cause}`);
  }
}

/** One entry can pass a name from one item to another. The one that has it now gives it up first. */
async function freeNames(change: Change, steps: readonly Step[]): Promise<void> {
  const fullName = (kind: Kind, state: Named | null): string => {
    const owner = kindFacts(kind).owner?.field ?? 'name';
    return state
      ? JSON.stringify([kind, state.name, (state as unknown as Record<string, unknown>)[owner]])
      : '';
  };
  const wanted = new Set(steps.map(({ kind, before }) => fullName(kind, before)));
  for (const step of steps) {
    const { kind, itemId, before, after } = step;
    const name = fullName(kind, after);
    if (!after || !wanted.has(name) || name === fullName(kind, before)) continue;
    const [item] = await storeOf(step).read(change.db, [itemId]);
    if (!item || !fieldsOf(storeOf(step).changes).some(({ key }) => key === 'name')) continue;
    change.changing(storeOf(step), item);
    await untyped(change.db).updateTable(kind).set({ name: randomUUID() }).where('id', '=', itemId).execute();
  }
}

async function restoreItem(change: Change, step: Step, previousId: number | undefined): Promise<void> {
  const { db } = change;
  const { before, after, itemId: id, entryId } = step;
  if (!before) return;
  const store = storeOf(step);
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
  const placement = previousId === undefined ? {} : { previousId };
  if (after) {
    const differing = ['name', ...fieldsThatDiffer(store, before, after)];
    const settable = fieldsOf(store.changes)
      .map(({ key }) => key)
      .filter((key) => differing.includes(key)) as (keyof Named)[];
    await updateItem(change, store, id, { ...pick(before, settable), ...placement });
    return;
  }
  const itemStore = itemStoreOf(step.kind);
  if (!itemStore) return;
  await createItem(change, itemStore, { ...itemStore.draft.parse(before), ...placement, id });
  await updateRow(db, step.kind, id, pick(before, (observedColumns[step.kind] ?? []) as (keyof Named)[]));
}

async function removeItem(change: Change, { kind, itemId }: Step): Promise<void> {
  const store = itemStoreOf(kind);
  if (store) await removeAlone(change, store, itemId);
}
