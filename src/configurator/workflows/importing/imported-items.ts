/** Remembers which items an import made, so that a newer file updates them and removes those that it no longer has. */
import type { z } from 'zod';
import { groupBy, pick, type Named } from '../../../contract/collections.ts';
import { keyOf, kinds, nounOf } from '../../../contract/kinds.ts';
import type { Filters } from '../../../contract/operation.ts';
import type { RoutingGroup } from '../../../contract/routing/routing-group.ts';
import type { routingRules } from '../../../contract/routing/routing-rule.ts';
import { validate } from '../../../contract/wire/decode.ts';
import { fieldsOf } from '../../../contract/wire/layout.ts';
import { capitalized, clipped, quoted } from '../../../contract/wording.ts';
import { groupStore, ruleStore } from '../../modules/routing/index.ts';
import type { Change } from '../../platform/changes/change.ts';
import { rowsWhere, type Row } from '../../platform/database/rows.ts';
import { pacing } from '../../platform/in-steps.ts';
import { Refusal } from '../../platform/refusal.ts';
import { freeName } from '../../platform/resources/names.ts';
import { createItem, updateItem, type Editable, type Store } from '../../platform/resources/store.ts';
import { usersOf } from '../../platform/resources/usage.ts';
import { itemStoreOf, removeAlone } from '../editable-stores.ts';

export interface ImportedRule {
  readonly key: string;
  readonly draft: Omit<z.input<typeof routingRules.draft>, 'groupId'>;
}

/** It leaves room for the number that makes a name unique. */
const LONGEST_NAME = 114;

type Values = Record<string, unknown>;
type Origin = Row<'importedItem'>;

export class ImportedItems {
  readonly #change: Change;
  readonly #scope: string;
  /**
   * A row stays when its item is deleted, since an undo brings the item back with the same id. So a key can have
   * several rows, of which the newest whose item exists counts.
   */
  readonly #earlier: ReadonlyMap<string, readonly Origin[]>;
  readonly #wanted = new Set<string>();
  readonly #pause = pacing();

  private constructor(change: Change, scope: string, rows: readonly Origin[]) {
    this.#change = change;
    this.#scope = scope;
    this.#earlier = groupBy(rows, ({ kind, key }) => `${kind} ${key}`);
  }

  /** The scope says whose items they are, such as `mediant-12` for a node's. */
  static async open(change: Change, scope: string): Promise<ImportedItems> {
    return new ImportedItems(
      change,
      scope,
      await rowsWhere(change.db, 'importedItem', 'scope', [scope], 'itemId'),
    );
  }

  /** What the last import made under this key, if it is still there. */
  async find<Item extends Named>(store: Store<Item>, key: string): Promise<Item | undefined> {
    const ids = (this.#earlier.get(`${store.kind} ${key}`) ?? []).map(({ itemId }) => itemId);
    return ids.length === 0 ? undefined : (await store.read(this.#change.db, ids)).at(-1);
  }

  /**
   * Creates the item, under another name if its own is taken, or updates the one that this key made before. That one
   * keeps its lock, the fields that `input` leaves out, and its name until the source's changes.
   */
  async put<Item extends Named, Draft, Changes, Input extends object>(
    store: Store<Item, Draft, Changes, Filters, Input>,
    key: string,
    input: NoInfer<Input>,
  ): Promise<Item> {
    return this.#put(store, key, await this.find(store, key), checked(store, input), Object.keys(input));
  }

  /** A new group is locked, and last. Rules that people have added to it stay where they are. */
  async putRules(groupName: string, rules: readonly ImportedRule[]): Promise<RoutingGroup> {
    const group = await this.put(groupStore, 'rules', { name: groupName, adminState: 'LOCKED' });
    await this.#change.orders.renumberingOnce(async () => {
      let previousId = -1;
      let lastUnmoved = 0;
      for (const { key, draft } of rules) {
        const known = await this.find(ruleStore, key);
        const isInPlace = known?.groupId === group.id && known.priority > lastUnmoved;
        if (isInPlace) lastUnmoved = known.priority;
        const whole = checked(ruleStore, {
          ...draft,
          groupId: group.id,
          // An action's id seeds load sharing.
          actions: draft.actions?.map((action, index) => ({ ...action, id: known?.actions[index]?.id })),
          ...(!isInPlace && { previousId }),
        });
        previousId = (await this.#put(ruleStore, key, known, whole, Object.keys(whole))).id;
      }
    });
    return group;
  }

  /** Deletes what the last import made and this one did not. It gives a sentence for each that is in use, and so stays. */
  async removeRest(): Promise<string[]> {
    const change = this.#change;
    const rows = [...this.#earlier.values()].flat();
    const warnings: string[] = [];
    await change.orders.renumberingOnce(async () => {
      for (const kind of kinds.toReversed()) {
        const store = itemStoreOf(kind);
        const ids = rows
          .filter((row) => row.kind === kind && !this.#wanted.has(keyOf({ kind, id: row.itemId })))
          .map(({ itemId }) => itemId);
        if (!store || ids.length === 0) continue;
        for (const { id, name } of await store.read(change.db, ids)) {
          const [user] = await usersOf(change.db, { kind, id });
          if (user)
            warnings.push(
              `${capitalized(nounOf(kind))} ${quoted(name)} is no longer in the source. It stays, since ${nounOf(user.kind)} ${quoted(user.name)} uses it.`,
            );
          else await removeAlone(change, store, id);
          await this.#pause();
        }
      }
    });
    return warnings;
  }

  async #put<Item extends Named>(
    store: Store<Item>,
    key: string,
    known: Item | undefined,
    draft: Values,
    given: readonly string[],
  ): Promise<Item> {
    const change = this.#change;
    const { kind } = store;
    const sourceName = typeof draft.name === 'string' ? draft.name : '';
    const origin = this.#earlier.get(`${kind} ${key}`)?.find(({ itemId }) => itemId === known?.id);
    const isRenamed = sourceName !== '' && sourceName !== origin?.sourceName;
    const name = isRenamed && {
      name: await freeName(change.db, kind, sourceName, { ...draft, id: known?.id }),
    };
    const changeable = fieldsOf(store.changes).map((field) => field.key);
    const changed = given.filter(
      (field) => changeable.includes(field) && field !== 'name' && field !== 'adminState',
    );
    const item = known
      ? await updateItem(change, store as Editable<Item, object>, known.id, {
          ...pick(draft, changed),
          ...name,
        })
      : await createItem(change, store, { ...draft, ...name });
    if (sourceName !== origin?.sourceName)
      await change.db
        .insertInto('importedItem')
        .values({ scope: this.#scope, kind, key, itemId: item.id, sourceName })
        .onConflict((conflict) => conflict.columns(['scope', 'kind', 'itemId']).doUpdateSet({ sourceName }))
        .execute();
    this.#wanted.add(keyOf({ kind, id: item.id }));
    await this.#pause();
    return item;
  }
}

/** A source can ask for more than an item may hold. */
function checked(store: Store, input: object): Values {
  const name = 'name' in input ? clipped(String(input.name), LONGEST_NAME) : undefined;
  const result = validate(store.draft, { ...input, ...(name !== undefined && { name }) });
  if (result.ok) return result.value as Values;
  const { path, message } = result.problem;
  throw new Refusal(
    'invalid',
    `${capitalized(nounOf(store.kind))} ${quoted(name ?? '')} cannot be made. ${path.join('.')}: ${message}`,
  );
}
