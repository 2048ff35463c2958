import { getOrCreate } from '../../contract/collections.ts';
import { asDialled, comparable, dialableIdsOf } from '../../contract/identity/dialable.ts';
import type { Property } from '../../contract/identity/property.ts';

/** A user as routing knows them. */
export interface DirectoryUser {
  readonly id: number;
  readonly name: string;
  /** By property id. A property with no value is left out. */
  readonly values: Readonly<Record<number, string | undefined>>;
}

/** Most keys belong to one user, who then needs no set around them. */
type Index<Member> = Map<string, Member | Set<Member>>;

interface PropertyIndex<Member> {
  /** In lower case. */
  readonly byValue: Index<Member>;
  /** Only the users whose value is a number in another spelling, so a plain number takes no memory here. */
  readonly byNumber: Index<Member>;
}

function newIndex<Member>(): PropertyIndex<Member> {
  return { byValue: new Map(), byNumber: new Map() };
}

/** The users of one origin. An index on a property is made when it is first needed, and kept up from then on. */
export class UserIndex<Member extends DirectoryUser = DirectoryUser> {
  readonly #byId = new Map<number, Member>();
  readonly #indexes = new Map<number, PropertyIndex<Member>>();

  /** Naming the properties beforehand spreads the cost of their indexes over the filling. */
  constructor(indexed: Iterable<number> = []) {
    for (const propertyId of indexed) this.#indexes.set(propertyId, newIndex());
  }

  get size(): number {
    return this.#byId.size;
  }

  get(id: number): Member | undefined {
    return this.#byId.get(id);
  }

  all(): IterableIterator<Member> {
    return this.#byId.values();
  }

  put(user: Member): void {
    this.#removeFromIndexes(user.id);
    this.#byId.set(user.id, user);
    for (const [propertyId, index] of this.#indexes) update(index, user, propertyId, addTo);
  }

  remove(id: number): void {
    this.#removeFromIndexes(id);
    this.#byId.delete(id);
  }

  /** In any letter case. */
  withValue(propertyId: number, value: string): Iterable<Member> {
    return membersAt(this.#index(propertyId).byValue, value.toLowerCase());
  }

  /** For a dialable property: in any letter case, and a number in any spelling. */
  withNumber(propertyId: number, value: string): Iterable<Member> {
    const { byValue, byNumber } = this.#index(propertyId);
    const key = comparable(value, true);
    const plain = membersAt(byValue, key);
    return byNumber.has(key) ? [...plain, ...membersAt(byNumber, key)] : plain;
  }

  /** Each once, in lower case. */
  valuesOf(propertyId: number): Iterable<string> {
    return this.#index(propertyId).byValue.keys();
  }

  #index(propertyId: number): PropertyIndex<Member> {
    return getOrCreate(this.#indexes, propertyId, () => {
      const index = newIndex<Member>();
      for (const user of this.#byId.values()) update(index, user, propertyId, addTo);
      return index;
    });
  }

  #removeFromIndexes(id: number): void {
    const user = this.#byId.get(id);
    if (user) for (const [propertyId, index] of this.#indexes) update(index, user, propertyId, removeFrom);
  }
}

function membersAt<Member>(index: Index<Member>, key: string): Iterable<Member> {
  const found = index.get(key);
  return found instanceof Set ? found : found ? [found] : [];
}

function addTo<Member>(index: Index<Member>, key: string, user: Member): void {
  const found = index.get(key);
  if (found instanceof Set) found.add(user);
  else index.set(key, found ? new Set([found, user]) : user);
}

function removeFrom<Member>(index: Index<Member>, key: string, user: Member): void {
  const found = index.get(key);
  if (found instanceof Set && found.size > 1) found.delete(user);
  else index.delete(key);
}

function update<Member extends DirectoryUser>(
  { byValue, byNumber }: PropertyIndex<Member>,
  user: Member,
  propertyId: number,
  change: typeof addTo<Member>,
): void {
  const value = user.values[propertyId]?.toLowerCase();
  if (value === undefined) return;
  change(byValue, value, user);
  const number = asDialled(value);
  if (number !== value) change(byNumber, number, user);
}

/** All users, by the key of their origin. It is too large to copy, so unlike the rest of a configuration it changes in place. */
export type Directory = ReadonlyMap<string, UserIndex>;

export interface KnownUsers {
  readonly users: Directory;
  readonly properties: readonly Property[];
}

/**
 * Of the users who have the value in one of the properties and pass the test, the one with the lowest id. A number in
 * another spelling counts only if nobody has it in this one.
 */
export function findUser(
  { users, properties }: KnownUsers,
  propertyIds: readonly number[],
  value: string,
  passes?: (user: DirectoryUser) => boolean,
): DirectoryUser | undefined {
  function lowest(ids: readonly number[], lookUp: 'withValue' | 'withNumber'): DirectoryUser | undefined {
    let best: DirectoryUser | undefined;
    for (const userIndex of users.values()) {
      for (const propertyId of ids) {
        for (const user of userIndex[lookUp](propertyId, value)) {
          if ((!best || user.id < best.id) && (passes?.(user) ?? true)) best = user;
        }
      }
    }
    return best;
  }
  return (
    lowest(propertyIds, 'withValue') ??
    lowest(
      propertyIds.filter((id) => dialableIdsOf(properties).has(id)),
      'withNumber',
    )
  );
}
