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

/** Calls the roll of an origin's users against what it now gives, and so works out what would change. It writes nothing. */
export class Roll {
  readonly added: Entry[] = [];
  readonly changed: StoredUser[] = [];
  readonly unchanged: StoredUser[] = [];
  /** Those who have not been called, by key. What is left at the end is removed. */
  readonly absent = new Map<string, StoredUser>();

  static async of(
    people: UserIndex<StoredUser> | undefined,
    keyOf: (resident: StoredUser) => string,
  ): Promise<Roll> {
    const roll = new Roll();
    await inSteps(people?.all() ?? [], (resident) => {
      const key = keyOf(resident);
      // Two can share a key only after the key's property was changed. The second is then nobody's match.
      roll.absent.set(roll.absent.has(key) ? `\0${resident.id}` : key, resident);
    });
    return roll;
  }

  get size(): number {
    return this.added.length + this.changed.length + this.unchanged.length;
  }

  /** How many users the origin had. */
  get formerSize(): number {
    return this.changed.length + this.unchanged.length + this.absent.size;
  }

  /** Each key is called at most once. */
  call(key: string, entry: Entry): 'added' | 'changed' | 'unchanged' {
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

  /** Leaves a user as they are, if there is one. */
  keep(key: string): void {
    const known = this.absent.get(key);
    if (known) this.unchanged.push(known);
    this.absent.delete(key);
  }

  /** "2 added, 1 changed and 0 removed". */
  inWords(): string {
    const counts = { added: this.added.length, changed: this.changed.length, removed: this.absent.size };
    return listed(Object.entries(counts).map(([verb, count]) => `${count.toLocaleString('en')} ${verb}`));
  }
}
