/** A router of an earlier release compares a user's values as they are, so it is sent their numbers as dialled. */
import { asDialled } from '../../../contract/identity/dialable.ts';
import type { Configuration } from '../../../engine/configuration.ts';
import { READS_SPELT_NUMBERS } from '../../../engine/link/features.ts';
import type { DirectoryUser } from '../../../engine/users/directory.ts';

/**
 * The properties to send so. One that a user group compares with anything but a plain number stays as typed, since
 * that router would no longer find the group's members.
 */
export function propertiesSentPlain(
  { properties, userGroups }: Configuration,
  features: readonly string[],
): number[] {
  if (features.includes(READS_SPELT_NUMBERS)) return [];
  const asTyped = userGroups
    .flatMap(({ conditions }) => conditions)
    .filter(({ values }) => values.some((value) => !/^\+?\d*$/.test(value)))
    .map(({ propertyId }) => propertyId);
  return properties.filter(({ id, isDialable }) => isDialable && !asTyped.includes(id)).map(({ id }) => id);
}

export function replicatedUserOf(
  { id, name, values }: DirectoryUser,
  plainIds: readonly number[],
): DirectoryUser {
  let sent = values;
  for (const propertyId of plainIds) {
    const value = values[propertyId];
    if (value !== undefined && asDialled(value) !== value) sent = { ...sent, [propertyId]: asDialled(value) };
  }
  return { id, name, values: sent };
}
