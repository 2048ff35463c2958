import { getOrCreate } from '../../contract/collections.ts';
import type { UserGroup } from '../../contract/identity/user-group.ts';
import type { Directory, DirectoryUser } from './directory.ts';

export type Membership = (user: DirectoryUser) => boolean;

type Definition = Pick<UserGroup, 'conditions'>;

const memberships = new WeakMap<Definition, Membership>();

/** All conditions must hold, in any letter case. "Is not" and "does not contain" hold where none of the values fits. */
export function membershipOf(group: Definition): Membership {
  return getOrCreate(memberships, group, () => {
    const tests = group.conditions.map(({ propertyId, operator, values }): Membership => {
      const wanted = values.map((value) => value.toLowerCase());
      const isWhole = operator === 'EQUALS' || operator === 'NOT_EQUALS';
      const isWanted = operator === 'EQUALS' || operator === 'CONTAINS';
      return (user) => {
        const own = user.values[propertyId]?.toLowerCase() ?? '';
        return isWanted === (isWhole ? wanted.includes(own) : wanted.some((value) => own.includes(value)));
      };
    });
    return (user) => tests.every((test) => test(user));
  });
}

/** User groups by their dialable property. */
export type UserGroupIndex = ReadonlyMap<number, readonly UserGroup[]>;

/** The ids of the groups with a member who is called at this number. They may repeat. */
export function userGroupsHolding(directory: Directory, index: UserGroupIndex, number: string): number[] {
  const ids: number[] = [];
  for (const [propertyId, groups] of index) {
    for (const users of directory.values()) {
      for (const user of users.withValue(propertyId, number)) {
        for (const group of groups) if (membershipOf(group)(user)) ids.push(group.id);
      }
    }
  }
  return ids;
}
