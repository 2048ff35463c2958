/** A router of an earlier release compares a user's values as they are, so it is sent their numbers as dialled. */
import type { Configuration } from '../../../engine/configuration.ts';
import { READS_SPELT_NUMBERS } from '../../../engine/link/features.ts';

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
