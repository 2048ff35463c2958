/** Reads a person's name and role from what the provider says of them. */
import { isRecord } from '../../../../contract/collections.ts';
import { mappedRole, type MappedRole, type OidcSignIn } from '../../../../contract/security/oidc.ts';
import { clipped, quoted } from '../../../../contract/wording.ts';

export type Claims = Readonly<Record<string, unknown>>;

/** The provider's text, made fit to store and to show on one line. */
export function printable(text: string, length: number): string {
  return clipped(text, length).replace(/[\p{Cc}\p{Cs}]/gu, '\uFFFD');
}

/** A name can itself have dots, as `https://example.com/roles` has, so the whole of it is tried first. */
function claimAt(claims: unknown, path: string): unknown {
  if (!isRecord(claims)) return undefined;
  if (Object.hasOwn(claims, path)) return claims[path];
  return Object.keys(claims)
    .filter((name) => path.startsWith(`${name}.`))
    .map((name) => claimAt(claims[name], path.slice(name.length + 1)))
    .find((found) => found !== undefined);
}

export function valuesOf(claims: Claims, path: string): string[] {
  return [claimAt(claims, path)]
    .flat()
    .filter((value) => typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean')
    .map(String);
}

export function nameIn(claims: Claims): string {
  const [name = ''] = ['preferred_username', 'email', 'upn', 'sub']
    .flatMap((claim) => valuesOf(claims, claim))
    .map((value) => value.trim())
    .filter((value) => value !== '');
  return printable(name, 110);
}

export function roleIn(
  claims: Claims,
  { roleClaim, roles }: Pick<OidcSignIn, 'roleClaim' | 'roles'>,
): MappedRole | undefined {
  const held = new Set(valuesOf(claims, roleClaim));
  return mappedRole.options.findLast((one) =>
    roles.some(({ value, role }) => role === one && held.has(value)),
  );
}

/** Entra ID sends one of these marks in place of more than 200 groups. */
export function hasGroupsOverage(claims: Claims, roleClaim: string): boolean {
  const isMarked = claimAt(claims, '_claim_names.groups') !== undefined || claims.hasgroups !== undefined;
  return roleClaim === 'groups' && isMarked;
}

export function whyNoRole(claims: Claims, roleClaim: string): string {
  if (valuesOf(claims, roleClaim).length > 0)
    return `No value of the claim ${quoted(roleClaim)} is mapped to a role.`;
  return hasGroupsOverage(claims, roleClaim)
    ? 'The account is in too many groups for Entra ID to list them (groups overage). Use app roles, or have it send only the groups that are assigned to the application.'
    : `The provider sent no value in the claim ${quoted(roleClaim)}.`;
}
