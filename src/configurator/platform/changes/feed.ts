import type { AlarmRecord } from '../../../contract/alarms/alarm.ts';
import { groupBy, type Named } from '../../../contract/collections.ts';
import type { JournalEntry } from '../../../contract/journal.ts';
import type { Notice } from '../../../contract/system.ts';
import type { Subject, Transition } from './subject.ts';

/** A row that was added to one of the logs. */
export type Logged =
  | { readonly kind: 'alarmHistory'; readonly record: AlarmRecord }
  | { readonly kind: 'journalEntry'; readonly record: Omit<JournalEntry, 'actionDescription'> };

/** What one committed change did. */
export interface ChangeEvent {
  readonly transitions: readonly Transition[];
  readonly outdated: readonly Notice['kind'][];
  readonly logged: readonly Logged[];
  /** The key of the origin whose users an import or a sync stored. They are too many to be transitions. */
  readonly usersLoadedFrom?: string | undefined;
  readonly isFromOtherServer?: boolean;
}

export function isEmpty({ transitions, outdated }: ChangeEvent): boolean {
  return transitions.length === 0 && outdated.length === 0;
}

export class ChangeFeed {
  readonly #listeners = new Set<(event: ChangeEvent) => void>();

  /** A listener gets changes in the order they were committed. It must be quick, and must not throw. */
  subscribe(listener: (event: ChangeEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  publish(event: ChangeEvent): void {
    if (isEmpty(event)) return;
    for (const listener of this.#listeners) listener(event);
  }
}

export function bySubject({ transitions }: ChangeEvent): Map<Subject, Transition[]> {
  return groupBy(transitions, ({ subject }) => subject);
}

export function transitionsOf<Item extends Named>(
  event: ChangeEvent,
  { kind }: Subject<Item>,
): Transition<Item>[] {
  return event.transitions.filter(
    (transition): transition is Transition<Item> => transition.subject.kind === kind,
  );
}

export function outdatedEvent(kind: Notice['kind']): ChangeEvent {
  return { transitions: [], logged: [], outdated: [kind] };
}
