import { getOrCreate } from '../../contract/collections.ts';

/** A user as routing knows them. */
export interface DirectoryUser {
  readonly id: number;
  readonly name: string;
  /** By property id. A property with no value is left out. */
  readonly values: Readonly<Record<number, string | undefined>>;
}

/** By a value in lower case. Most values belong to one user, who then needs no set around them. */
type Index<Member> = Map<string, Member | Set<Member>>;

/** The users of one origin. An index on a property is made when it is first needed, and kept up from then on. */
export class UserIndex<Member extends DirectoryUser = DirectoryUser> {
  readonly #byId = new Map<number, Member>();
  readonly #indexes = new Map<number, Index<Member>>();

  /** Naming the properties beforehand spreads the cost of their indexes over the filling. */
  constructor(indexed: Iterable<number> = []) {
    for (const propertyId of indexed) this.#indexes.set(propertyId, new Map());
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
    for (const [propertyId, index] of this.#indexes) addToIndex(index, user, propertyId);
  }

  remove(id: number): void {
    this.#removeFromIndexes(id);
    this.#byId.delete(id);
  }

  /** In any letter case. */
  withValue(propertyId: number, value: string): Iterable<Member> {
    const found = this.#index(propertyId).get(value.toLowerCase());
    return found instanceof Set ? found : found ? [found] : [];
  }

  /** Each once, in lower case. */
  valuesOf(propertyId: number): Iterable<string> {
    return this.#index(propertyId).keys();
  }

  #index(propertyId: number): Index<Member> {
    return getOrCreate(this.#indexes, propertyId, () => {
      const index: Index<Member> = new Map();
      for (const user of this.#byId.values()) addToIndex(index, user, propertyId);
      return index;
    });
  }

  #removeFromIndexes(id: number): void {
    const user = this.#byId.get(id);
    if (!user) return;
    for (const [propertyId, index] of this.#indexes) {
      const key = user.values[propertyId]?.toLowerCase() ?? '';
      const found = index.get(key);
      if (found instanceof Set && found.size > 1) found.delete(user);
      else index.delete(key);
    }
  }
}

function addToIndex<Member extends DirectoryUser>(
  index: Index<Member>,
  user: Member,
  propertyId: number,
): void {
  const key = user.values[propertyId]?.toLowerCase();
  if (key === undefined) return;
  const found = index.get(key);
  if (found instanceof Set) found.add(user);
  else index.set(key, found ? new Set([found, user]) : user);
}

/** All users, by the key of their origin. It is too large to copy, so unlike the rest of a configuration it changes in place. */
export type Directory = ReadonlyMap<string, UserIndex>;

/** Of the users who have the value in one of the properties and pass the test, the one with the lowest id. */
export function findUser(
  directory: Directory,
  propertyIds: readonly number[],
  value: string,
  passes?: (user: DirectoryUser) => boolean,
): DirectoryUser | undefined {
  let best: DirectoryUser | undefined;
  for (const users of directory.values()) {
    for (const propertyId of propertyIds) {
      for (const user of users.withValue(propertyId, value)) {
        if ((!best || user.id < best.id) && (passes?.(user) ?? true)) best = user;
      }
    }
  }
  return best;
}
