/** Keeps the `priority` of an ordered list's rows running 1, 2, 3 without gaps. */
import { sql } from 'kysely';
import { batchesOf, getOrCreate, idsOf, type Named } from '../../../contract/collections.ts';
import type { Kind } from '../../../contract/kinds.ts';
import type { WritableDatabase } from '../database/database.ts';
import { untyped } from '../database/rows.ts';

/** All rows of a kind, or those with the given values, such as the rules of one group. */
export interface OrderedList {
  readonly kind: Kind;
  readonly within?: { readonly groupId: number };
}

interface Order {
  readonly kind: Kind;
  readonly ids: number[];
  readonly atStart: ReadonlyMap<number, number>;
  /** What the rows say now. An item that has just been put in is missing. */
  readonly stored: Map<number, number>;
  /** The rows before this index have the right numbers. */
  firstUnwritten: number;
}

const IDS_PER_STATEMENT = 5000;

const keyOfList = (kind: Kind, groupId = 0): string => `${kind} ${groupId}`;

/** The orders of the lists that one change edits. They are kept in memory, so that many moves renumber a list once. */
export class ListOrders {
  readonly #db: WritableDatabase;
  readonly #orders = new Map<string, Order>();
  readonly #editCounts = new Map<Kind, number>();
  #isPuttingOff = false;

  constructor(db: WritableDatabase) {
    this.#db = db;
  }

  /** Puts an item in, or moves it. `indexAmong` is given the ids of the list's other items, in order. */
  async put(list: OrderedList, id: number, indexAmong: (others: readonly number[]) => number): Promise<void> {
    const order = await this.#orderOf(list);
    this.#takeOut(order, id);
    const index = indexAmong(order.ids);
    order.ids.splice(index, 0, id);
    order.firstUnwritten = Math.min(order.firstUnwritten, index);
    await this.#edited(order);
  }

  /** For an item that is deleted, or goes to another list. */
  async remove(list: OrderedList, id: number): Promise<void> {
    const order = await this.#orderOf(list);
    this.#takeOut(order, id);
    await this.#edited(order);
  }

  /** The rows are renumbered once, at the end. Whatever reads `priority` meanwhile must call `write` first. */
  async renumberingOnce<Result>(work: () => Promise<Result>): Promise<Result> {
    const wasPuttingOff = this.#isPuttingOff;
    this.#isPuttingOff = true;
    try {
      const result = await work();
      await this.write();
      return result;
    } finally {
      this.#isPuttingOff = wasPuttingOff;
    }
  }

  async write(): Promise<void> {
    for (const order of this.#orders.values()) await this.#renumber(order);
  }

  hasSeveralEdits(kind: Kind): boolean {
    return (this.#editCounts.get(kind) ?? 0) > 1;
  }

  /** Other items' moves change an item's number. The journal needs the one that it had when the change began. */
  asAtStart<Item extends Named>(kind: Kind, item: Item): Item {
    const { groupId } = item as { groupId?: number };
    const priority = this.#orders.get(keyOfList(kind, groupId))?.atStart.get(item.id);
    return priority === undefined ? item : { ...item, priority };
  }

  async #orderOf({ kind, within }: OrderedList): Promise<Order> {
    const key = keyOfList(kind, within?.groupId);
    const known = this.#orders.get(key);
    if (known) return known;
    const rows = await untyped(this.#db)
      .selectFrom(kind)
      .select(['id', 'priority'])
      .where((row) => row.and(within ?? {}))
      .orderBy('priority')
      .$castTo<{ id: number; priority: number }>()
      .execute();
    const atStart = new Map(rows.map(({ id, priority }) => [id, priority]));
    const order = { kind, ids: idsOf(rows), atStart, stored: new Map(atStart), firstUnwritten: 0 };
    this.#orders.set(key, order);
    return order;
  }

  #takeOut(order: Order, id: number): void {
    const index = order.ids.lastIndexOf(id);
    if (index < 0) return;
    order.ids.splice(index, 1);
    order.stored.delete(id);
    order.firstUnwritten = Math.min(order.firstUnwritten, index);
  }

  async #edited(order: Order): Promise<void> {
    this.#editCounts.set(order.kind, (this.#editCounts.get(order.kind) ?? 0) + 1);
    if (!this.#isPuttingOff) await this.#renumber(order);
  }

  async #renumber(order: Order): Promise<void> {
    const { kind, ids, stored, firstUnwritten } = order;
    const rows = untyped(this.#db).updateTable(kind);
    const idsByShift = new Map<number, number[]>();
    for (const [offset, id] of ids.slice(firstUnwritten).entries()) {
      const priority = firstUnwritten + offset + 1;
      const old = stored.get(id);
      if (old === undefined) await rows.set({ priority }).where('id', '=', id).execute();
      else if (old !== priority) getOrCreate(idsByShift, priority - old, () => []).push(id);
      stored.set(id, priority);
    }
    for (const [shift, shifted] of idsByShift)
      for (const some of batchesOf(shifted, IDS_PER_STATEMENT))
        await rows
          .set({ priority: sql`priority + ${shift}` })
          .where('id', 'in', some)
          .execute();
    order.firstUnwritten = ids.length;
  }
}
