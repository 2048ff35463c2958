import { EqualityFilter, InvalidCredentialsError, InvalidSyntaxError, type Client, type Entry } from 'ldapts';
import type { Role } from '../../../contract/role.ts';
import type { LdapSignIn, RadiusSignIn } from '../../../contract/security/remote-sign-in.ts';
import type { Credentials } from '../../../contract/security/sign-in.ts';
import { listed, quoted } from '../../../contract/wording.ts';
import {
  attributesOf,
  causeOf,
  isAboutEntry,
  LdapFault,
  ldapStep,
  withLdap,
} from '../../platform/clients/ldap.ts';
import { askRadius, RadiusFault } from '../../platform/clients/radius.ts';
import type { Trust } from '../../platform/clients/trust.ts';
import { MEMBER_OF, withEnclosingGroups } from './nested-groups.ts';

/** The server knows nobody of that name and password, or gives them no role. Unlike a fault, this is an answer. */
export class Rejection extends Error {}

const LDAP_TIMEOUT_MS = 4000;

async function accountNamed(
  client: Client,
  { baseObject, mappings }: LdapSignIn,
  userName: string,
): Promise<Entry> {
  const { userNameAttribute, permissionsAttribute } = mappings;
  const filter = new EqualityFilter({ attribute: userNameAttribute, value: userName });
  const [entry, twin] = await ldapStep(`Searching under ${quoted(baseObject)}`, () =>
    client.search(baseObject, { filter, attributes: [permissionsAttribute], sizeLimit: 2 }).then(
      ({ searchEntries }) => searchEntries,
      (error: unknown) => {
        // The name is not a value that this attribute can have.
        if (error instanceof InvalidSyntaxError) return [];
        throw error;
      },
    ),
  );
  if (entry && !twin) return entry;
  throw new Rejection(
    `Finding the account failed: ${twin ? 'more than one' : 'no'} entry has ${quoted(userName)} in ${userNameAttribute}.`,
  );
}

async function checkPassword(client: Client, dn: string, password: string): Promise<void> {
  const refusal = await ldapStep('Checking the password', () =>
    client.bind(dn, password).catch((error: unknown) => {
      if (isAboutEntry(error)) return error;
      throw error;
    }),
  );
  if (refusal instanceof InvalidCredentialsError)
    throw new Rejection(`Checking the password failed: it is not that of ${quoted(dn)}.`);
  if (refusal) throw new Rejection(`Signing in as ${quoted(dn)} failed: ${causeOf(refusal)}.`);
}

export async function roleByLdap(
  trust: Trust,
  settings: LdapSignIn,
  { userName, password }: Credentials,
): Promise<Role> {
  // Many directories take a bind with no password for an anonymous one, and say that it succeeded.
  if (userName === '' || password === '')
    throw new Rejection('Signing in failed: the name or the password is empty.');
  const { bindName, password: bindPassword = '', mappings, includesNestedGroups } = settings;
  const { permissionsAttribute } = mappings;
  const attribute = permissionsAttribute.toLowerCase();
  const address = { ...settings, trust, timeoutMs: LDAP_TIMEOUT_MS };

  const held = await withLdap(address, bindName, bindPassword, async (client) => {
    const entry = await accountNamed(client, settings, userName);
    await checkPassword(client, entry.dn, password);
    const values = (attributesOf(entry).get(attribute) ?? []).map(String);
    if (!includesNestedGroups || attribute !== MEMBER_OF.toLowerCase()) return values;
    return ldapStep('Reading the account’s groups', async () => {
      // The account itself may not be allowed to read groups.
      await client.bind(bindName, bindPassword);
      return withEnclosingGroups(client, values);
    });
  });

  const folded = (value: string): string => value.toLowerCase().replace(/\s*([,=])\s*/g, '$1');
  const roles = [
    ['SECURITY_ADMIN', mappings.securityAdminMapping],
    ['ADMIN', mappings.adminMapping],
    ['OPERATOR', mappings.operatorMapping],
    ['MONITOR', mappings.monitorMapping],
  ] as const;
  const [found] =
    roles.find(([, wanted]) => wanted !== '' && held.map(folded).includes(folded(wanted))) ?? [];
  if (!found)
    throw new Rejection(
      `Finding a role failed: the account's ${permissionsAttribute} has none of the mapped values.`,
    );
  return found;
}

const LEVELS = { 200: 'SECURITY_ADMIN', 100: 'ADMIN', 50: 'MONITOR' } as const;

export async function roleByRadius(settings: RadiusSignIn, credentials: Credentials): Promise<Role> {
  const { verdict, level } = await askRadius(settings, credentials);
  if (verdict === 'challenged')
    throw new Rejection(
      'Signing in failed: the server asks this account for a second step, which Trunkline cannot take.',
    );
  if (verdict === 'rejected')
    throw new Rejection('Checking the password failed: the server rejects this name and password.');
  const { defaultRole, operatorLevel } = settings;
  const levels: Record<number, Role | undefined> = {
    ...LEVELS,
    ...(operatorLevel !== null && { [operatorLevel]: 'OPERATOR' }),
  };
  const found = level === undefined ? defaultRole : levels[level];
  if (found !== undefined && found !== 'REJECT') return found;
  throw new Rejection(
    `Finding a role failed: ${level === undefined ? 'the server gives no level, and the default is to refuse' : `the level ${level} is none of ${listed(Object.keys(levels))}`}.`,
  );
}

export function isRemoteFault(error: unknown): error is Error {
  return error instanceof LdapFault || error instanceof RadiusFault;
}
