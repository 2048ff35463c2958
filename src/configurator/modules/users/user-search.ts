/** Filters, sorts and pages the users in memory, a step at a time. */
import { containing } from '../../../contract/identity/dialable.ts';
import { LOCAL, NO_PAGE, type UserPage, type UserQuery } from '../../../contract/identity/user.ts';
import { keyOf } from '../../../contract/kinds.ts';
import { counted } from '../../../contract/wording.ts';
import { membershipOf } from '../../../engine/users/membership.ts';
import { inSteps } from '../../platform/in-steps.ts';
import { invalid, notFound } from '../../platform/refusal.ts';
import { collator } from '../../platform/resources/listing.ts';
import { LOCAL_KEY, userOf, type Catalogue, type StoredUser } from './origins.ts';
import { requiredProperty } from './property-names.ts';
import type { UserDirectory } from './user-directory.ts';

const DEFAULT_PAGE_SIZE = 100;

/** A sorted page is found by keeping all the users before it in order, so its depth has a limit. */
const DEEPEST_SORTED = 50_000;

export interface Found {
  readonly originKey: string;
  readonly user: StoredUser;
}

type Test = (user: StoredUser, originKey: string) => boolean;

function testOf(
  { key, contains, value }: UserQuery['clauses'][number][number],
  { properties, groups }: Catalogue,
): Test {
  const wanted = String(value).toLowerCase();
  const holds = containing(wanted, false);
  const from =
    (wantedKey: string): Test =>
    (_, originKey) =>
      originKey === wantedKey;
  switch (key) {
    case 'name':
      return ({ name }) => (contains ? holds(name) : name === value);
    case 'search': {
      const holdsNumber = containing(wanted, true);
      return ({ name, values }) =>
        holds(name) ||
        properties.some(({ id, isDialable }) => {
          const own = values[id];
          return own !== undefined && (isDialable ? holdsNumber : holds)(own);
        });
    }
    case 'groupId': {
      const group = groups.find(({ id }) => id === value);
      if (!group) throw notFound('userGroup', wanted, ['filter']);
      return membershipOf(group, properties);
    }
    case 'origin':
      return from(value === LOCAL.id ? LOCAL_KEY : keyOf({ kind: 'ldapServer', id: Number(value) }));
    case 'entraTenantId':
      return from(keyOf({ kind: 'entraTenant', id: Number(value) }));
    case 'repositoryId':
      return from(keyOf({ kind: 'fileRepository', id: Number(value) }));
    default:
      return ({ id }) => id === value;
  }
}

export class UserSearch {
  readonly catalogue: Catalogue;
  readonly #directory: UserDirectory;
  readonly #query: UserQuery;
  readonly #clauses: readonly (readonly Test[])[];

  /** `also` is a condition beside the query's own. */
  constructor(directory: UserDirectory, catalogue: Catalogue, query: UserQuery, also?: Test) {
    this.catalogue = catalogue;
    this.#directory = directory;
    this.#query = query;
    this.#clauses = [
      ...query.clauses.map((terms) => terms.map((term) => testOf(term, catalogue))),
      ...(also ? [[also]] : []),
    ];
  }

  /** Local users first, and then each origin's in its own order. `false` ends it early. */
  async each(visit: (user: StoredUser, originKey: string) => unknown): Promise<void> {
    let goesOn = true;
    for (const [originKey, userIndex] of [...this.#directory.byOrigin]) {
      await inSteps(userIndex.all(), (user) => {
        if (goesOn && this.#clauses.every((tests) => tests.some((test) => test(user, originKey))))
          goesOn = visit(user, originKey) !== false;
        return goesOn;
      });
    }
  }

  async count(): Promise<number> {
    if (this.#clauses.length === 0)
      return [...this.#directory.byOrigin.values()].reduce((sum, { size }) => sum + size, 0);
    let count = 0;
    await this.each(() => count++);
    return count;
  }

  async page(): Promise<UserPage> {
    const { limit = DEFAULT_PAGE_SIZE, page = 1, before, after, sortBy } = this.#query;
    const index = after ?? before ?? page - 1;
    const start = index * limit;
    const end = (index + 1) * limit;
    const { found, total } = await (sortBy === undefined
      ? this.#slice(start, end)
      : this.#sortedSlice(start, end, sortBy));
    return {
      total,
      cursor: { before: index > 0 ? index - 1 : NO_PAGE, after: end < total ? index + 1 : NO_PAGE },
      users: found.map(({ originKey, user }) => userOf(this.catalogue, originKey, user)),
    };
  }

  async #slice(start: number, end: number): Promise<{ found: Found[]; total: number }> {
    const found: Found[] = [];
    const isFiltered = this.#clauses.length > 0;
    let total = 0;
    await this.each((user, originKey) => {
      if (total >= start && total < end) found.push({ originKey, user });
      return ++total < end || isFiltered;
    });
    return { found, total: isFiltered ? total : await this.count() };
  }

  async #sortedSlice(start: number, end: number, sortBy: string): Promise<{ found: Found[]; total: number }> {
    if (end > DEEPEST_SORTED)
      throw invalid(
        ['sort'],
        `A sorted list ends after ${counted(DEEPEST_SORTED, 'user')}. Narrow it with a filter, or export it.`,
      );
    const compare = this.#comparison(sortBy);
    let best: Found[] = [];
    let total = 0;
    let worst: Found | undefined;
    await this.each((user, originKey) => {
      total++;
      const candidate = { originKey, user };
      if ((worst && compare(candidate, worst) >= 0) || best.push(candidate) < 2 * end) return;
      best = best.sort(compare).slice(0, end);
      worst = best.at(-1);
    });
    return { found: best.sort(compare).slice(start, end), total };
  }

  #comparison(sortBy: string): (a: Found, b: Found) => number {
    const { properties } = this.catalogue;
    const own: Record<string, (found: Found) => string> = {
      name: ({ user }) => user.name,
      // By id, as the guide says, with local users first.
      origin: ({ originKey }) => `${/\d+/.exec(originKey)?.[0] ?? 0} ${originKey}`,
      id: ({ user }) => String(user.id),
    };
    const [, builtIn] = Object.entries(own).find(([name]) => name === sortBy.toLowerCase()) ?? [];
    const propertyId = builtIn ? 0 : requiredProperty(properties, sortBy, ['sort']).id;
    const textOf = builtIn ?? (({ user }: Found): string => user.values[propertyId] ?? '');
    const sign = this.#query.descending ? -1 : 1;
    return (a, b) => sign * collator.compare(textOf(a), textOf(b)) || a.user.id - b.user.id;
  }
}
