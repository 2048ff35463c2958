import type { AlarmRecord } from '../../contract/alarms/alarm.ts';
import { groupBy, type Named } from '../../contract/collections.ts';
import type { JournalEntry } from '../../contract/journal.ts';
import type { Notice } from '../../contract/system.ts';
import type { Subject, Transition } from './subject.ts';

/** A row that was added to one of the logs. */
export type Logged =
  | { readonly kind: 'alarmHistory'; readonly record: AlarmRecord }
  | { readonly kind: 'journalEntry'; readonly record: Omit<JournalEntry, 'actionDescription'> };

/** What one committed change did. */
export interface News {
  readonly transitions: readonly Transition[];
  readonly outdated: readonly Notice['kind'][];
  readonly logged: readonly Logged[];
  /** The key of the origin whose users an import or a sync stored. They are too many to be transitions. */
  readonly usersLoadedFrom?: string | undefined;
  readonly isFromSibling?: boolean;
}

export function isEmpty({ transitions, outdated }: News): boolean {
  return transitions.length === 0 && outdated.length === 0;
}

export class ChangeFeed {
  readonly #listeners = new Set<(news: News) => void>();

  /** A listener hears of changes in the order they were committed. It must be quick, and must not throw. */
  subscribe(listener: (news: News) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  publish(news: News): void {
    if (isEmpty(news)) return;
    for (const listener of this.#listeners) listener(news);
  }
}

export function bySubject({ transitions }: News): Map<Subject, Transition[]> {
  return groupBy(transitions, ({ subject }) => subject);
}

export function transitionsOf<Item extends Named>(news: News, { kind }: Subject<Item>): Transition<Item>[] {
  return news.transitions.filter(
    (transition): transition is Transition<Item> => transition.subject.kind === kind,
  );
}
