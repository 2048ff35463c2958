/** Creating, changing and deleting an item, with the checks that hold for every kind. */
import type { z } from 'zod';
import { isRecord, type Identified, type Named } from '../../../contract/collections.ts';
import { keyOf } from '../../../contract/kinds.ts';
import type { Filters } from '../../../contract/operation.ts';
import type { Resource } from '../../../contract/resource.ts';
import { fieldsOf, labelOfField } from '../../../contract/wire/layout.ts';
import { referencesIn } from '../../../contract/wire/references.ts';
import type { Change } from '../changes/change.ts';
import { getItem, type Subject } from '../changes/subject.ts';
import type { Database } from '../database/database.ts';
import { namesOf } from '../database/names.ts';
import { deleteWhere, insertRow, updateRow } from '../database/rows.ts';
import { notFound } from '../refusal.ts';
import { checkNameIsFree } from './names.ts';
import { columnValues, readItems, writeLists, type TableMapping } from './table-mapping.ts';
import { inUse, usersOf } from './usage.ts';

/** A kind whose items can be changed. Call the functions below, not these methods. */
export interface Editable<Item extends Named = Named, Changes = unknown> extends Subject<Item> {
  readonly changes: z.ZodType<Changes>;
  /** `edited` is the item with the changes laid over it. */
  save(change: Change, edited: Item & Changes, before: Item): Promise<void>;
}

/** A resource, and how its items are kept. */
export interface Store<
  Item extends Named = Named,
  Draft = unknown,
  Changes = unknown,
  Filter extends Filters = Filters,
  Input = unknown,
>
  extends Resource<Item, Draft, Input, Changes, Filter>, Pick<Editable<Item, Changes>, 'read' | 'save'> {
  /** A draft has an id only where it brings back a deleted item. */
  insert(change: Change, draft: Draft & Partial<Identified>): Promise<number>;
  /** Refuses a delete for reasons of its own, or deletes what the item owns. */
  beforeDelete?(change: Change, item: Item): Promise<void> | void;
  afterDelete?(change: Change, item: Item): Promise<void> | void;
}

export type StoreOf<Of> =
  Of extends Resource<infer Item extends Named, infer Draft, infer Input, infer Changes, infer Filter>
    ? Store<Item, Draft, Changes, Filter, Input>
    : never;

/** Reading and saving, for a kind whose fields are the columns of its table, or are kept as `mapping` says. */
export function tableAccess<Item extends Named, Changes>(
  { kind, changes }: Pick<Editable, 'kind' | 'changes'>,
  mapping: TableMapping = {},
): Pick<Editable<Item, Changes>, 'read' | 'save'> {
  return {
    read: async (db, ids) => (await readItems(db, kind, mapping, ids)) as Item[],
    async save(change, edited) {
      await updateRow(change.db, kind, edited.id, columnValues(change, changes, mapping, edited));
      await writeLists(change.db, changes, mapping, edited.id, edited);
    },
  };
}

/**
 * The store of such a resource. Others start from it and replace parts. `check` refuses what is wrong between
 * fields, and sees a new item and an edited one alike.
 */
export function tableStore<Item extends Named, Draft, Changes, Filter extends Filters, Input>(
  resource: Resource<Item, Draft, Input, Changes, Filter>,
  check?: (values: NoInfer<Draft | Item>, db: Database, ownId?: number) => Promise<void> | void,
  mapping: TableMapping = {},
): Store<Item, Draft, Changes, Filter, Input> {
  const access = tableAccess<Item, Changes>(resource, mapping);
  return {
    ...resource,
    ...access,
    async insert(change, draft) {
      await check?.(draft, change.db);
      const id = await insertRow(change.db, resource.kind, {
        ...columnValues(change, resource.draft, mapping, draft),
        id: draft.id,
      });
      await writeLists(change.db, resource.draft, mapping, id, draft);
      return id;
    },
    async save(change, edited, before) {
      await check?.(edited, change.db, edited.id);
      await access.save(change, edited, before);
    },
  };
}

export async function checkReferences(
  db: Database,
  schema: z.ZodType | undefined,
  value: unknown,
): Promise<void> {
  const references = schema ? referencesIn(schema, value) : [];
  const names = await namesOf(db, references);
  const missing = references.find((reference) => !names.has(keyOf(reference)));
  if (missing) throw notFound(missing.kind, missing.id, missing.path);
}

export async function createItem<Item extends Named, Draft>(
  change: Change,
  store: Store<Item, Draft>,
  draft: NoInfer<Draft>,
): Promise<Item> {
  await checkReferences(change.db, store.draft, draft);
  if (isRecord(draft) && typeof draft.name === 'string') {
    await checkNameIsFree(change.db, store.kind, { ...draft, name: draft.name });
  }
  const id = await store.insert(change, draft as Draft & object);
  change.created(store, id);
  return getItem(change.db, store, id);
}

/** For code that writes its own drafts, and leaves out what has a default. */
export function createFrom<Item extends Named, Draft, Input>(
  change: Change,
  store: Store<Item, Draft, unknown, Filters, Input>,
  input: NoInfer<Input>,
): Promise<Item> {
  return createItem(change, store, store.draft.parse(input));
}

export async function updateItem<Item extends Named, Changes extends object>(
  change: Change,
  store: Editable<Item, Changes>,
  id: number,
  changes: NoInfer<Changes>,
): Promise<Item> {
  const before = await getItem(change.db, store, id);
  const sent = Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined));
  const edited = { ...before, ...sent } as Item & Changes & Record<string, unknown>;
  await checkReferences(change.db, store.changes, edited);
  if (fieldsOf(store.changes).some(({ key }) => key === 'name'))
    await checkNameIsFree(change.db, store.kind, edited, before);
  const secrets = fieldsOf(store.changes).filter(({ key, layout }) => layout.notes.secret && key in sent);
  change.changing(store, before, secrets.map(labelOfField));
  await store.save(change, edited, before);
  return getItem(change.db, store, id);
}

export async function deleteItem<Item extends Named>(
  change: Change,
  store: Store<Item>,
  id: number,
): Promise<void> {
  const item = await getItem(change.db, store, id);
  change.changing(store, item);
  await store.beforeDelete?.(change, item);
  await deleteOwned(change, store, item);
}

/** Deletes an item along with its owner: only being in use stops that. */
export async function deleteOwned<Item extends Named>(
  change: Change,
  store: Store<Item>,
  item: Item,
): Promise<void> {
  const reference = { kind: store.kind, id: item.id, name: item.name };
  const users = await usersOf(change.db, reference);
  if (users.length > 0) throw inUse(reference, users);
  change.changing(store, item);
  await deleteWhere(change.db, store.kind, 'id', item.id);
  await store.afterDelete?.(change, item);
}
