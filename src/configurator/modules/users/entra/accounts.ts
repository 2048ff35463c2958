/** Turns Graph's users, who may come in parts, into entries. */
import { z } from 'zod';
import type { EntraSettings } from '../../../../contract/identity/entra-tenant.ts';
import type { Network } from '../../../../engine/network.ts';
import type { UserValues } from '../../../platform/database/identity-tables.ts';
import { normalizerOf } from '../origin-stores.ts';
import type { StoredUser } from '../origins.ts';
import { asUserName, asUserValue } from '../sync/directory-text.ts';
import type { Entry } from '../user-diff.ts';

export const graphUser = z.looseObject({ id: z.string().regex(/^[\w-]{1,128}$/) });
export type GraphUser = z.output<typeof graphUser>;

/** What Graph has said of one user. What it has not spoken of is missing, and a cleared value is empty. */
export interface Account {
  readonly isRemoved: boolean;
  readonly name?: string;
  readonly isEnabled?: boolean;
  readonly isGuest?: boolean;
  readonly values: UserValues;
}

export function selectOf({ mappings }: EntraSettings): string {
  const names = ['displayName', 'accountEnabled', 'userType', ...mappings.map(({ attribute }) => attribute)];
  return `$select=${[...new Map(names.map((name) => [name.toLowerCase(), name])).values()].join(',')}`;
}

/** Of a list such as `businessPhones`, the first that is not empty. */
function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(textOf).find(Boolean) ?? '';
  const isPlain = typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
  return isPlain ? asUserValue(String(value)) : '';
}

/** Lays what Graph now says of a user over what it said earlier in the same round. */
export type AccountReader = (user: GraphUser, earlier?: Account) => Account;

export function accountReader(network: Network, { mappings }: EntraSettings): AccountReader {
  const fillers = mappings.map(({ propertyId, attribute, normalizationGroupId }) => ({
    propertyId,
    attribute: attribute.toLowerCase(),
    normalized: normalizerOf(network, normalizationGroupId),
  }));
  return (user, earlier) => {
    const given = new Map(Object.entries(user).map(([key, value]) => [key.toLowerCase(), value]));
    const name = asUserName(textOf(user.displayName));
    const values = fillers
      .filter(({ attribute }) => given.has(attribute))
      .map(
        ({ propertyId, attribute, normalized }) =>
          [propertyId, normalized(textOf(given.get(attribute)))] as const,
      );
    return {
      ...earlier,
      isRemoved: '@removed' in user,
      ...(name !== '' && { name }),
      ...(typeof user.accountEnabled === 'boolean' && { isEnabled: user.accountEnabled }),
      ...('userType' in user && { isGuest: user.userType === 'Guest' }),
      values: { ...earlier?.values, ...Object.fromEntries(values) },
    };
  };
}

export function isLeftOut(
  { isRemoved, isEnabled, isGuest }: Account,
  { includesDisabled, includesGuests }: EntraSettings,
): boolean {
  return isRemoved || (isEnabled === false && !includesDisabled) || (isGuest === true && !includesGuests);
}

/** `stored` gives what a change has not spoken of. */
export function entryOf(key: string, { name, values }: Account, stored?: StoredUser): Entry {
  const all = Object.entries({ ...stored?.remote, ...values });
  return {
    key,
    name: name ?? stored?.name ?? key,
    values: Object.fromEntries(all.filter(([, value]) => value !== '')),
  };
}
