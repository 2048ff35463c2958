/** The user that a policy finds for a call, and what it takes from them. */
import { asDialled, comparable, dialableIdsOf } from '../../contract/identity/dialable.ts';
import type { PolicyRule, SearchField } from '../../contract/policies/policy-rule.ts';
import type { Call } from '../call.ts';
import { withExtension } from '../number-parameters.ts';
import { findUser, type DirectoryUser, type KnownUsers } from '../users/directory.ts';
import { fieldOf } from './call-fields.ts';

/** The best first: a called number with its extension, and then without. */
function valuesToFind(call: Call, { field }: SearchField): string[] {
  const value = fieldOf(call, field) ?? '';
  const extended = field === 'DEST_URI_USER' ? withExtension(call) : undefined;
  return extended === undefined ? [value] : [extended, value];
}

export function userFor(
  known: KnownUsers,
  searches: readonly SearchField[],
  call: Call,
): DirectoryUser | undefined {
  // A host is shared by many users and a number by few, so the search starts from a number if it has one.
  const first = searches.find(({ field }) => field.endsWith('_USER')) ?? searches[0];
  if (!first) return undefined;
  const fits = ({ values }: DirectoryUser, search: SearchField): boolean =>
    search.propertyIds.some((id) => {
      const own = values[id];
      const isDialable = dialableIdsOf(known.properties).has(id);
      return (
        own !== undefined &&
        valuesToFind(call, search).some((one) => comparable(one, isDialable) === comparable(own, isDialable))
      );
    });
  for (const value of valuesToFind(call, first)) {
    const found = findUser(known, first.propertyIds, value, (user) =>
      searches.every((one) => one === first || fits(user, one)),
    );
    if (found) return found;
  }
  return undefined;
}

/** A dialable property goes into a call's number as it is dialled, since a URI has no spaces or brackets. */
export function assignedValue(
  { properties }: KnownUsers,
  { field, propertyIds, value }: PolicyRule['assignments'][number],
  user: DirectoryUser | undefined,
): string | undefined {
  for (const id of propertyIds) {
    const own = user?.values[id];
    if (own !== undefined)
      return field.endsWith('_USER') && dialableIdsOf(properties).has(id) ? asDialled(own) : own;
  }
  return value;
}
