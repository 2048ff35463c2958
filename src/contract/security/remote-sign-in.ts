/** Signing operators in through a directory or a RADIUS server. One of the two is tried first, and then the local operators. */
import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { flag, hostOrEmpty, ldapAttributeName, line, port, secret, text } from '../fields.ts';
import { nounOf, pathOf, type Kind } from '../kinds.ts';
import type { Operation } from '../operation.ts';
import { role, type Role } from '../role.ts';
import { changesToSettings, settings } from '../settings.ts';
import { added, derived, labelled, noted, wire } from '../wire/notes.ts';
import { certificateFacts, certificateText } from './certificate.ts';

const isEnabled = labelled(flag, 'On');

const ldapFields = {
  isEnabled,
  host: hostOrEmpty.default(''),
  port: port.min(1).default(389),
  usesTls: noted(flag, { names: ['isSSL'], label: 'LDAPS' }),
  usesStartTls: added(noted(flag, { names: ['startTls'], label: 'StartTLS' })),
  certificate: certificateText,
  bindName: noted(line(1000).default(''), { names: ['dn'], label: 'Search as' }),
  password: wire(secret.optional(), 'password', 'passsword'),
  baseObject: labelled(line(1000).default(''), 'Search under'),
  includesNestedGroups: added(labelled(z.boolean().default(true), 'Include nested groups')),
  mappings: z
    .object({
      userNameAttribute: ldapAttributeName.default('sAMAccountName'),
      permissionsAttribute: ldapAttributeName.default('memberOf'),
      securityAdminMapping: line(1000).default(''),
      adminMapping: line(1000).default(''),
      operatorMapping: added(line(1000).default('')),
      monitorMapping: line(1000).default(''),
    })
    .prefault({}),
};

export const ldapSignIn = settings('ldapSignIn', ldapFields, {
  shown: { parsedCertificate: derived(z.object(certificateFacts).nullable().default(null)) },
});
export type LdapSignIn = z.output<z.ZodObject<typeof ldapFields>>;

export const defaultRole = enumeration({
  REJECT: { label: 'Refuse the sign-in' },
  MONITOR: {},
  OPERATOR: {},
  ADMIN: { label: 'Administrator' },
  SECURITY_ADMIN: { label: 'Security administrator' },
});

const radiusFields = {
  isEnabled,
  host: hostOrEmpty.default(''),
  port: port.min(1).default(1812),
  sharedSecret: secret.optional(),
  defaultRole: defaultRole.default('REJECT'),
  /** The ACL-Auth-Level that gives the role Operator. AudioCodes defines none. */
  operatorLevel: added(z.int().min(0).max(65_535).nullable().default(null)),
  retryCount: z.int().min(0).max(10).default(2),
  /** The guide gives no unit. Up to 60 it is seconds, and above that milliseconds. */
  timeout: z.int().min(1).max(60_000).default(2),
  requiresAuthenticator: added(
    noted(flag, { names: ['requireMessageAuthenticator'], label: 'Require Message-Authenticator' }),
  ),
};

export const radiusSignIn = settings('radiusSignIn', radiusFields);
export type RadiusSignIn = z.output<z.ZodObject<typeof radiusFields>>;

/** What is left out is taken from the stored settings. A stored secret goes only to the stored host. */
function testOfSettings<Shape extends z.ZodRawShape>(
  kind: Kind,
  shape: Shape,
): Operation<TestResult, SignInTest<Shape>, SignInTest<Shape>, undefined> {
  const account = wire(
    z.object({ name: text(256), password: noted(text(256), { secret: true }) }),
    'testConnectivity',
  );
  return {
    method: 'PUT',
    path: `${pathOf(kind)}/test`,
    summary: `Try the ${nounOf(kind)} with one account`,
    role: 'SECURITY_ADMIN',
    body: changesToSettings(shape).extend({ account }) as unknown as z.ZodType<
      SignInTest<Shape>,
      SignInTest<Shape>
    >,
    reply: z.object({ role, description: z.string() }),
  };
}

interface TestResult {
  role: Role;
  description: string;
}
type SignInTest<Shape extends z.ZodRawShape> = Partial<z.output<z.ZodObject<Shape>>> & {
  account: { name: string; password: string };
};

export const testLdapSignIn = testOfSettings('ldapSignIn', ldapFields);
export const testRadiusSignIn = testOfSettings('radiusSignIn', radiusFields);
