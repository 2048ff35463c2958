/** How the journal and the other configurators keep an edit of a long list, and get its whole states back. */
import { getOrCreate } from '../../../contract/collections.ts';
import {
  inverseEdit,
  listEditsBetween,
  listIn,
  withLists,
  withoutLists,
  type ListEdit,
} from '../../../contract/list-edits.ts';
import type { Stepwise } from '../../../engine/stepwise.ts';
import { digestOf } from './digest.ts';
import type { Transition } from './subject.ts';

/** `digest` is that of the list after the edit. */
export type StoredListEdit = ListEdit & { readonly digest: string };

/** With `listEdits`, both states have those lists empty. */
export interface StoredStates<State> {
  readonly before: State;
  readonly after: State;
  readonly listEdits?: readonly StoredListEdit[] | null;
}

const editsByTransition = new WeakMap<Transition, ListEdit[]>();
const digestsByList = new WeakMap<readonly string[], string>();

/** Worked out once for the journal, the routers, the browsers and the other configurators. */
export function listEditsOf(transition: Transition): ListEdit[] {
  const { subject, before, after } = transition;
  if (!before || !after) return [];
  return getOrCreate(editsByTransition, transition, () => listEditsBetween(subject.item, before, after));
}

function* digestOfList(item: object, field: string): Stepwise<string> {
  const list = listIn(item, field);
  const digest = digestsByList.get(list) ?? (yield* digestOf(list));
  digestsByList.set(list, digest);
  return digest;
}

export function* storedStatesOf(transition: Transition): Stepwise<StoredStates<Transition['before']>> {
  const { before, after } = transition;
  const listEdits: StoredListEdit[] = [];
  if (!before || !after) return { before, after };
  for (const edit of listEditsOf(transition))
    listEdits.push({ ...edit, digest: yield* digestOfList(after, edit.field) });
  if (listEdits.length === 0) return { before, after };
  return { before: withoutLists(before, listEdits), after: withoutLists(after, listEdits), listEdits };
}

/** Whether the item's lists are as these edits left them. */
export function* isAsEdited(item: object, edits: readonly StoredListEdit[]): Stepwise<boolean> {
  for (const { field, digest } of edits) if ((yield* digestOfList(item, field)) !== digest) return false;
  return true;
}

/** The item with the lists that `source` has. */
export function withListsOf<Item extends object>(
  item: Item,
  edits: readonly ListEdit[],
  source: object,
): Item {
  return { ...item, ...Object.fromEntries(edits.map(({ field }) => [field, listIn(source, field)])) };
}

/** Both states in full, worked out from a later state of the item. Undefined if its lists have changed since. */
export function* wholeStates<Stored extends StoredStates<object | null>>(
  stored: Stored,
  later: object | undefined,
): Stepwise<Stored | undefined> {
  const { before, after, listEdits } = stored;
  if (!listEdits || !before || !after) return stored;
  if (!later || !(yield* isAsEdited(later, listEdits))) return undefined;
  const wholeBefore = withLists(before, listEdits.map(inverseEdit), later);
  return (
    wholeBefore && {
      ...stored,
      before: wholeBefore,
      after: withListsOf(after, listEdits, later),
      listEdits: null,
    }
  );
}
