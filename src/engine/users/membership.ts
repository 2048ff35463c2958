import { getOrCreate } from '../../contract/collections.ts';
import { comparable, containing, dialableIdsOf, type Dictionary } from '../../contract/identity/dialable.ts';
import type { UserGroup } from '../../contract/identity/user-group.ts';
import type { DirectoryUser, KnownUsers } from './directory.ts';

export type Membership = (user: DirectoryUser) => boolean;

type Definition = Pick<UserGroup, 'conditions'>;

const memberships = new WeakMap<Dictionary, WeakMap<Definition, Membership>>();

function testOf(
  { propertyId, operator, values }: Definition['conditions'][number],
  isDialable: boolean,
): Membership {
  const isWanted = operator === 'EQUALS' || operator === 'CONTAINS';
  if (operator === 'EQUALS' || operator === 'NOT_EQUALS') {
    const wanted = values.map((value) => comparable(value, isDialable));
    return (user) => isWanted === wanted.includes(comparable(user.values[propertyId] ?? '', isDialable));
  }
  const tests = values.map((value) => containing(value, isDialable));
  return (user) => isWanted === tests.some((holds) => holds(user.values[propertyId] ?? ''));
}

/** All conditions must hold. "Is not" and "does not contain" hold where none of the values fits. */
export function membershipOf(group: Definition, properties: Dictionary): Membership {
  const byGroup = getOrCreate(memberships, properties, () => new WeakMap<Definition, Membership>());
  return getOrCreate(byGroup, group, () => {
    const tests = group.conditions.map((one) => testOf(one, dialableIdsOf(properties).has(one.propertyId)));
    return (user) => tests.every((test) => test(user));
  });
}

/** User groups by their dialable property. */
export type UserGroupIndex = ReadonlyMap<number, readonly UserGroup[]>;

/** The ids of the groups with a member who is called at this number. They may repeat. */
export function userGroupsHolding(
  { users, properties }: KnownUsers,
  index: UserGroupIndex,
  number: string,
): number[] {
  const ids: number[] = [];
  for (const [propertyId, groups] of index) {
    for (const userIndex of users.values()) {
      for (const user of userIndex.withNumber(propertyId, number)) {
        for (const group of groups) if (membershipOf(group, properties)(user)) ids.push(group.id);
      }
    }
  }
  return ids;
}
