/** A change as it is kept in the database for other configurators. Its logged rows are left out: the sender forwards those. */
import type { Named } from '../../../contract/collections.ts';
import type { Kind, Reference } from '../../../contract/kinds.ts';
import { withLists } from '../../../contract/list-edits.ts';
import { withoutPausing } from '../../../engine/stepwise.ts';
import type { ChangeEvent } from './feed.ts';
import { isAsEdited, storedStatesOf, withListsOf, type StoredStates } from './list-edits.ts';
import type { Subject, Transition } from './subject.ts';

interface StoredTransition extends StoredStates<Named | undefined>, Pick<Transition, 'id' | 'secrets'> {
  readonly kind: Kind;
}

export interface StoredEvent extends Pick<ChangeEvent, 'outdated' | 'usersLoadedFrom'> {
  readonly transitions: readonly StoredTransition[];
}

/** This configurator's own copy of an item, to which an edit of a long list is applied. */
export type HeldItem = (reference: Reference) => Named | undefined;

export function storedEvent({ transitions, outdated, usersLoadedFrom }: ChangeEvent): StoredEvent {
  return {
    outdated,
    usersLoadedFrom,
    transitions: transitions.map((transition) => ({
      kind: transition.subject.kind,
      id: transition.id,
      secrets: transition.secrets,
      ...withoutPausing(storedStatesOf(transition)),
    })),
  };
}

/** A configurator that has just started may have read the item after this change. It then keeps the lists that it has. */
function transitionFrom(subject: Subject, stored: StoredTransition, heldItem: HeldItem): Transition[] {
  const { id, secrets, before, after, listEdits } = stored;
  if (!listEdits || !before || !after) return [{ subject, id, secrets, before, after }];
  const held = heldItem(stored);
  if (!held) return [];
  const edited = withLists(after, listEdits, held);
  const fits = edited !== undefined && withoutPausing(isAsEdited(edited, listEdits));
  return [
    {
      subject,
      id,
      secrets,
      before: withListsOf(before, listEdits, held),
      after: fits ? edited : withListsOf(after, listEdits, held),
    },
  ];
}

/** Nothing follows a kind that is not among `subjects` item by item, so it is enough to say that it is out of date. */
export function eventFrom(
  { transitions, outdated, usersLoadedFrom }: StoredEvent,
  subjects: readonly Subject[],
  heldItem: HeldItem,
): ChangeEvent {
  const byKind = new Map(subjects.map((subject) => [subject.kind, subject]));
  const others = new Set(transitions.map(({ kind }) => kind).filter((kind) => !byKind.has(kind)));
  return {
    transitions: transitions.flatMap((stored) => {
      const subject = byKind.get(stored.kind);
      return subject ? transitionFrom(subject, stored, heldItem) : [];
    }),
    outdated: [...outdated, ...others],
    logged: [],
    usersLoadedFrom,
    isFromOtherServer: true,
  };
}
