/** A change as it is kept in the database for other configurators. Its logged rows are left out: the sender forwards those. */
import type { Kind } from '../../../contract/kinds.ts';
import type { ChangeEvent } from './feed.ts';
import type { Subject, Transition } from './subject.ts';

export interface StoredEvent extends Pick<ChangeEvent, 'outdated' | 'usersLoadedFrom'> {
  readonly transitions: readonly (Omit<Transition, 'subject'> & { readonly kind: Kind })[];
}

export function storedEvent({ transitions, outdated, usersLoadedFrom }: ChangeEvent): StoredEvent {
  return {
    outdated,
    usersLoadedFrom,
    transitions: transitions.map(({ subject: { kind }, ...states }) => ({ kind, ...states })),
  };
}

/** Nothing follows a kind that is not among `subjects` item by item, so it is enough to say that it is out of date. */
export function eventFrom(
  { transitions, outdated, usersLoadedFrom }: StoredEvent,
  subjects: readonly Subject[],
): ChangeEvent {
  const byKind = new Map(subjects.map((subject) => [subject.kind, subject]));
  const others = new Set(transitions.map(({ kind }) => kind).filter((kind) => !byKind.has(kind)));
  return {
    transitions: transitions.flatMap(({ kind, ...states }) => {
      const subject = byKind.get(kind);
      return subject ? [{ subject, ...states }] : [];
    }),
    outdated: [...outdated, ...others],
    logged: [],
    usersLoadedFrom,
    isFromOtherServer: true,
  };
}
