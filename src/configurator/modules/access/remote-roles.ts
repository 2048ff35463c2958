import { EqualityFilter, InvalidCredentialsError } from 'ldapts';
import type { LdapSignIn, RadiusSignIn } from '../../../contract/security/remote-sign-in.ts';
import type { Role } from '../../../contract/role.ts';
import type { Credentials } from '../../../contract/security/sign-in.ts';
import { quoted } from '../../../contract/wording.ts';
import { attributesOf, LdapFault, ldapStep, withLdap } from '../../platform/clients/ldap.ts';
import { askRadius, RadiusFault } from '../../platform/clients/radius.ts';
import type { Trust } from '../../platform/clients/trust.ts';

/** The server knows nobody of that name and password, or gives them no role. Unlike a fault, this is an answer. */
export class Rejection extends Error {}

const LDAP_TIMEOUT_MS = 4000;

export async function roleByLdap(
  trust: Trust,
  settings: LdapSignIn,
  { userName, password }: Credentials,
): Promise<Role> {
  // Many directories take a bind with no password for an anonymous one, and say that it succeeded.
  if (userName === '' || password === '')
    throw new Rejection('Signing in failed: the name or the password is empty.');
  const { host, port, usesTls, certificate, bindName, baseObject, mappings } = settings;
  const { userNameAttribute, permissionsAttribute } = mappings;
  const place = {
    host,
    port,
    tls: usesTls ? await trust.options(certificate) : undefined,
    timeoutMs: LDAP_TIMEOUT_MS,
  };

  const held = await withLdap(place, bindName, settings.password ?? '', async (client) => {
    const filter = new EqualityFilter({ attribute: userNameAttribute, value: userName });
    const { searchEntries } = await ldapStep(`Searching under ${quoted(baseObject)}`, () =>
      client.search(baseObject, { filter, attributes: [permissionsAttribute], sizeLimit: 2 }),
    );
    const [entry, twin] = searchEntries;
    if (!entry || twin)
      throw new Rejection(
        `Finding the account failed: ${twin ? 'more than one' : 'no'} entry has ${quoted(userName)} in ${userNameAttribute}.`,
      );
    const isRight = await ldapStep('Checking the password', () =>
      client.bind(entry.dn, password).then(
        () => true,
        (error: unknown) => {
          if (error instanceof InvalidCredentialsError) return false;
          throw error;
        },
      ),
    );
    if (!isRight) throw new Rejection(`Checking the password failed: it is not that of ${quoted(entry.dn)}.`);
    return attributesOf(entry).get(permissionsAttribute.toLowerCase()) ?? [];
  });

  const folded = (value: string | Buffer): string =>
    value
      .toString()
      .toLowerCase()
      .replace(/\s*([,=])\s*/g, '$1');
  const roles = [
    ['SECURITY_ADMIN', mappings.securityAdminMapping],
    ['ADMIN', mappings.adminMapping],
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

const levels: Record<number, Role | undefined> = { 200: 'SECURITY_ADMIN', 100: 'ADMIN', 50: 'MONITOR' };

export async function roleByRadius(settings: RadiusSignIn, credentials: Credentials): Promise<Role> {
  const { isAccepted, level } = await askRadius(settings, credentials);
  if (!isAccepted)
    throw new Rejection('Checking the password failed: the server rejects this name and password.');
  const found = level === undefined ? settings.defaultRole : levels[level];
  if (found !== undefined && found !== 'REJECT') return found;
  throw new Rejection(
    `Finding a role failed: ${level === undefined ? 'the server gives no level, and the default is to refuse' : `the level ${level} is none of 50, 100 and 200`}.`,
  );
}

export function isRemoteFault(error: unknown): error is Error {
  return error instanceof LdapFault || error instanceof RadiusFault;
}
