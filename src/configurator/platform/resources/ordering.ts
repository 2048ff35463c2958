/** Keeps the `priority` of an ordered list's rows running 1, 2, 3 without gaps. */
import { sql } from 'kysely';
import type { Identified } from '../../../contract/collections.ts';
import { nounOf, type Kind } from '../../../contract/kinds.ts';
import { plural } from '../../../contract/wording.ts';
import type { WritableDatabase } from '../database/database.ts';
import { untyped } from '../database/rows.ts';
import { Refusal } from '../refusal.ts';

/** All rows of a kind, or those with the given values, such as the rules of one group. */
export interface OrderedList {
  readonly kind: Kind;
  readonly within?: Readonly<Record<string, number>>;
}

export interface Placement {
  readonly previousId?: number | undefined;
  readonly nextId?: number | undefined;
  /** From 1. It counts only where no neighbour is named. */
  readonly place?: number | undefined;
}

const END = -1;

export function isPlaced({ previousId, nextId, place = 0 }: Placement): boolean {
  return previousId !== undefined || nextId !== undefined || place > 0;
}

async function shift(
  db: WritableDatabase,
  { kind, within = {} }: OrderedList,
  from: number,
  by: 1 | -1,
): Promise<void> {
  await untyped(db)
    .updateTable(kind)
    .set({ priority: sql`priority + ${by}` })
    .where((row) => row.and(within))
    .where('priority', '>=', from)
    .execute();
}

/** After an item was deleted from this place, or before it is put somewhere else. */
export function closeGap(db: WritableDatabase, list: OrderedList, priority: number): Promise<void> {
  return shift(db, list, priority + 1, -1);
}

/** Makes room between the neighbours, or at the end, and returns that place. A moving item must have left its own. */
export async function openGap(
  db: WritableDatabase,
  list: OrderedList,
  placement: Placement,
  movingId = 0,
): Promise<number> {
  const { kind, within = {} } = list;
  const others = untyped(db)
    .selectFrom(kind)
    .select('priority')
    .where((row) => row.and(within))
    .where('id', '<>', movingId)
    .$castTo<{ priority: number }>();
  const end = ((await others.orderBy('priority', 'desc').limit(1).executeTakeFirst())?.priority ?? 0) + 1;

  async function placeOf(
    field: 'previousId' | 'nextId',
    atEnd: number,
    offset: number,
  ): Promise<number | undefined> {
    const id = placement[field];
    if (id === undefined) return undefined;
    if (id === END) return atEnd;
    const neighbour = await others.where('id', '=', id).executeTakeFirst();
    if (neighbour) return neighbour.priority + offset;
    throw new Refusal('stale', `No other ${nounOf(kind)} in this list has the id ${id}.`, { path: [field] });
  }

  const afterPrevious = await placeOf('previousId', 1, 1);
  const beforeNext = await placeOf('nextId', end, 0);
  const { place: wanted = 0 } = placement;
  const place = afterPrevious ?? beforeNext ?? (wanted > 0 ? Math.min(wanted, end) : end);
  if (beforeNext !== undefined && beforeNext !== place) {
    const message = `The two are no longer neighbours: someone else moved the ${plural(nounOf(kind))}. Read the list again.`;
    throw new Refusal('stale', message, { path: ['nextId'] });
  }
  await shift(db, list, place, 1);
  return place;
}

/** Takes an item out of its place and makes room where the edit puts it, in that list or another. Returns the new place. */
export async function moveGap(
  db: WritableDatabase,
  from: OrderedList,
  priority: number,
  edited: Placement & Identified,
  to = from,
): Promise<number> {
  await closeGap(db, from, priority);
  return openGap(db, to, edited, edited.id);
}
