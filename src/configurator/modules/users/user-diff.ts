import { getOrCreate } from '../../../contract/collections.ts';
import { listed } from '../../../contract/wording.ts';
import type { UserIndex } from '../../../engine/users/directory.ts';
import type { UserValues } from '../../platform/database/identity-tables.ts';
import { inSteps } from '../../platform/in-steps.ts';
import { storedUserOf, type StoredUser } from './origins.ts';

/** A user as an origin gives them. */
export interface Entry {
  readonly key: string;
  readonly name: string;
  readonly values: UserValues;
}

/** An object filled a key at a time keeps room for more, and a parsed one does not. That adds up over a million users. */
function compact(values: UserValues): UserValues {
  return JSON.parse(JSON.stringify(values)) as UserValues;
}

function isSame(one: UserValues, other: UserValues): boolean {
  for (const id in one) if (one[id] !== other[id]) return false;
  for (const id in other) if (one[id] === undefined) return false;
  return true;
}

/** Compares an origin's stored users with the entries that it now gives. It writes nothing. */
export class UserDiff {
  readonly added: Entry[] = [];
  readonly changed: StoredUser[] = [];
  readonly unchanged: StoredUser[] = [];
  /** The stored users that no entry has matched yet, by key. What is left at the end is removed. */
  readonly absent = new Map<string, StoredUser>();
  /** The further keys in `absent` of users who share a key. */
  readonly #sharing = new Map<string, string[]>();

  static async startingFrom(
    userIndex: UserIndex<StoredUser> | undefined,
    keyOf: (user: StoredUser) => string,
  ): Promise<UserDiff> {
    const diff = new UserDiff();
    await inSteps(userIndex?.all() ?? [], (user) => {
      const key = keyOf(user);
      // Two can share a key if its property was changed, or if they spell one number in two ways. No entry matches the second.
      const own = diff.absent.has(key) ? `\0${user.id}` : key;
      if (own !== key) getOrCreate(diff.#sharing, key, (): string[] => []).push(own);
      diff.absent.set(own, user);
    });
    return diff;
  }

  get size(): number {
    return this.added.length + this.changed.length + this.unchanged.length;
  }

  /** How many users the origin had. */
  get formerSize(): number {
    return this.changed.length + this.unchanged.length + this.absent.size;
  }

  /** Each key is compared at most once. */
  compare(key: string, entry: Entry): 'added' | 'changed' | 'unchanged' {
    const known = this.absent.get(key);
    if (!known) {
      this.added.push({ ...entry, values: compact(entry.values) });
      return 'added';
    }
    this.absent.delete(key);
    const isUnchanged = known.name === entry.name && isSame(known.remote ?? {}, entry.values);
    if (isUnchanged) this.unchanged.push(known);
    else this.changed.push(storedUserOf({ ...entry, id: known.id, values: compact(entry.values) }));
    return isUnchanged ? 'unchanged' : 'changed';
  }

  /** Leaves the users with this key as they are, if there are any. */
  keep(key: string): void {
    const known = this.absent.get(key);
    if (known) this.unchanged.push(known);
    this.absent.delete(key);
    for (const other of this.#sharing.get(key) ?? []) this.keep(other);
    this.#sharing.delete(key);
  }

  /** "2 added, 1 changed and 0 removed". */
  inWords(): string {
    const counts = { added: this.added.length, changed: this.changed.length, removed: this.absent.size };
    return listed(Object.entries(counts).map(([verb, count]) => `${count.toLocaleString('en')} ${verb}`));
  }
}
