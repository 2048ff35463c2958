/** Where a request puts an item of an ordered list. */
import type { Identified } from '../../../contract/collections.ts';
import { nounOf, type Kind } from '../../../contract/kinds.ts';
import { plural } from '../../../contract/wording.ts';
import type { Change } from '../changes/change.ts';
import type { OrderedList } from '../changes/list-orders.ts';
import { Refusal } from '../refusal.ts';

export interface Placement {
  readonly previousId?: number | undefined;
  readonly nextId?: number | undefined;
  /** From 1. It counts only where no neighbour is named. */
  readonly place?: number | undefined;
}

const END = -1;

/** The `priority` of a new row, until `putInPlace` numbers it. */
export const UNPLACED = 0;

export function isPlaced({ previousId, nextId, place = 0 }: Placement): boolean {
  return previousId !== undefined || nextId !== undefined || place > 0;
}

/** Between the neighbours that it names, or else at the end. */
export function putInPlace(change: Change, list: OrderedList, item: Placement & Identified): Promise<void> {
  return change.orders.put(list, item.id, (others) => indexFor(list.kind, others, item));
}

function indexFor(kind: Kind, others: readonly number[], placement: Placement): number {
  function beside(field: 'previousId' | 'nextId', atEnd: number, offset: number): number | undefined {
    const id = placement[field];
    if (id === undefined) return undefined;
    if (id === END) return atEnd;
    const index = others.lastIndexOf(id);
    if (index >= 0) return index + offset;
    throw new Refusal('stale', `No other ${nounOf(kind)} in this list has the id ${id}.`, { path: [field] });
  }

  const afterPrevious = beside('previousId', 0, 1);
  const beforeNext = beside('nextId', others.length, 0);
  const { place = 0 } = placement;
  const index =
    afterPrevious ?? beforeNext ?? (place > 0 ? Math.min(place - 1, others.length) : others.length);
  if (beforeNext === undefined || beforeNext === index) return index;
  const message = `The two are no longer neighbours: someone else moved the ${plural(nounOf(kind))}. Read the list again.`;
  throw new Refusal('stale', message, { path: ['nextId'] });
}
