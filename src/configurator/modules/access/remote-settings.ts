import { labelOf } from '../../../contract/enumeration.ts';
import { nounOf } from '../../../contract/kinds.ts';
import { role, type Role } from '../../../contract/role.ts';
import {
  ldapSignIn,
  radiusSignIn,
  testLdapSignIn,
  testRadiusSignIn,
  type LdapSignIn,
  type RadiusSignIn,
} from '../../../contract/security/remote-sign-in.ts';
import { mergeSettings } from '../../../contract/settings.ts';
import { quoted } from '../../../contract/wording.ts';
import type { Change } from '../../platform/changes/change.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import { factsOf, readCertificates } from '../../platform/clients/certificates.ts';
import { checkEncryption } from '../../platform/clients/ldap.ts';
import { isSamePlace, type Place } from '../../platform/clients/same-place.ts';
import { rowsById } from '../../platform/database/rows.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import { invalid } from '../../platform/refusal.ts';
import { settingsHandlers, settingsStore } from '../../platform/resources/settings.ts';
import { isRemoteFault, Rejection, roleByLdap, roleByRadius } from './remote-roles.ts';

type RemoteKind = 'ldapSignIn' | 'radiusSignIn';

export async function storedLdap({ db, vault }: Storage): Promise<LdapSignIn> {
  const row = await db.selectFrom('ldapSignIn').selectAll().executeTakeFirstOrThrow();
  return { ...row, password: vault.openIfSet(row.sealedPassword) };
}

export async function storedRadius({ db, vault }: Storage): Promise<RadiusSignIn> {
  const row = await db.selectFrom('radiusSignIn').selectAll().executeTakeFirstOrThrow();
  return { ...row, sharedSecret: vault.openIfSet(row.sealedSharedSecret) };
}

/** Whoever the old settings let in must sign in again. */
async function afterSaving(
  { db }: Change,
  other: RemoteKind,
  { isEnabled, host }: Pick<LdapSignIn, 'isEnabled' | 'host'>,
): Promise<void> {
  if (isEnabled && host === '') throw invalid(['host'], 'Required while it is on.');
  if (isEnabled && (await rowsById(db, other))[0]?.isEnabled)
    throw invalid(['isEnabled'], `Only one can be on. Turn off the ${nounOf(other)} first.`);
  await db.deleteFrom('signIn').where('method', '=', 'DIRECTORY').execute();
}

const plainLdap = settingsStore(ldapSignIn);

export const ldapSignInStore: typeof plainLdap = {
  ...plainLdap,
  read: async (db, ids) =>
    (await plainLdap.read(db, ids)).map((item) => ({
      ...item,
      parsedCertificate: item.certificate === '' ? null : factsOf(item.certificate),
    })),
  async save(change, edited, before) {
    if (edited.certificate !== '') readCertificates(edited.certificate, ['certificate']);
    checkEncryption(edited);
    await plainLdap.save(change, edited, before);
    await afterSaving(change, 'radiusSignIn', edited);
  },
};

const plainRadius = settingsStore(radiusSignIn);

export const radiusSignInStore: typeof plainRadius = {
  ...plainRadius,
  async save(change, edited, before) {
    await plainRadius.save(change, edited, before);
    await afterSaving(change, 'ldapSignIn', edited);
    if (edited.isEnabled && (await rowsById(change.db, 'radiusSignIn'))[0]?.sealedSharedSecret === null)
      throw invalid(['sharedSecret'], 'Required while it is on.');
  },
};

function withStoredValues<Values extends Place>(
  stored: Values,
  given: Partial<Values>,
  secret: keyof Values,
): Values {
  const values = mergeSettings(stored, given);
  if (values.host === '') throw invalid(['host'], 'Say which server to try.');
  return isSamePlace(stored, values) ? values : { ...values, [secret]: given[secret] };
}

async function verdictOf(name: string, finding: Promise<Role>): Promise<{ role: Role; description: string }> {
  const found = await finding.catch((error: unknown) => {
    throw error instanceof Rejection || isRemoteFault(error) ? invalid([], error.message) : error;
  });
  return { role: found, description: `${quoted(name)} would sign in with the role ${labelOf(role, found)}.` };
}

export const remoteSignInHandlers: Handler[] = [
  ...settingsHandlers(ldapSignInStore),
  ...settingsHandlers(radiusSignInStore),
  handle(testLdapSignIn, async (request) => {
    const {
      account: { name, password },
      ...given
    } = request.body;
    const settings = withStoredValues(await storedLdap(request), given, 'password');
    checkEncryption(settings);
    return verdictOf(name, roleByLdap(request.trust, settings, { userName: name, password }));
  }),
  handle(testRadiusSignIn, async (request) => {
    const {
      account: { name, password },
      ...given
    } = request.body;
    const settings = withStoredValues(await storedRadius(request), given, 'sharedSecret');
    if (settings.sharedSecret === undefined)
      throw invalid(['sharedSecret'], 'Give the shared secret of this server.');
    return verdictOf(name, roleByRadius(settings, { userName: name, password }));
  }),
];
