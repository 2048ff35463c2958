import { oidcSignIn, type OidcSignIn } from '../../../../contract/security/oidc.ts';
import type { Storage } from '../../../platform/changes/storage.ts';
import { invalid } from '../../../platform/refusal.ts';
import { settingsStore } from '../../../platform/resources/settings.ts';

export async function storedOidc({ db, vault }: Pick<Storage, 'db' | 'vault'>): Promise<OidcSignIn> {
  const row = await db.selectFrom('oidcSignIn').selectAll().executeTakeFirstOrThrow();
  return { ...row, clientSecret: vault.openIfSet(row.sealedClientSecret) };
}

export function requireClient(settings: OidcSignIn, message: string): void {
  const missing = (['issuer', 'clientId', 'clientSecret'] as const).find((field) => !settings[field]);
  if (missing) throw invalid([missing], message);
}

const plain = settingsStore(oidcSignIn);

export const oidcSignInStore: typeof plain = {
  ...plain,
  async save(change, edited, before) {
    await plain.save(change, edited, before);
    if (edited.isEnabled) requireClient(await storedOidc(change), 'Required while it is on.');
    // Whoever the old settings let in, or were about to, must sign in again.
    await change.db.deleteFrom('signIn').where('method', '=', 'OIDC').execute();
    await change.db.deleteFrom('oidcAttempt').execute();
  },
};
