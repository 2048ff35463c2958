import {
  entraTenants,
  type EntraSettings,
  type EntraTenant,
} from '../../../../contract/identity/entra-tenant.ts';
import { rowsById } from '../../../platform/database/rows.ts';
import type { Platform } from '../../../platform/platform.ts';
import { invalid } from '../../../platform/refusal.ts';
import { tableStore, type StoreOf } from '../../../platform/resources/store.ts';
import { directoryStore } from '../sync/directory-store.ts';

/** The stored secret, and the tokens that it gets, go only to the addresses that it was entered for. */
export function checkSecretMayBeUsed(given: EntraSettings, stored: EntraTenant | undefined): void {
  if (given.clientSecret !== undefined) return;
  if (!stored) throw invalid(['clientSecret'], 'Enter the client secret.');
  if (given.loginUrl !== stored.loginUrl || given.graphUrl !== stored.graphUrl)
    throw invalid(['clientSecret'], 'Enter the client secret again, since an address has changed.');
}

const plain = tableStore(entraTenants, undefined, { parts: { mappings: 'entraMapping' } });

const checked: typeof plain = {
  ...plain,
  save(change, edited, before) {
    checkSecretMayBeUsed(edited, before);
    return plain.save(change, edited, before);
  },
};

export const entraTenantStore: StoreOf<typeof entraTenants> = directoryStore('entraTenant', checked, [
  'tenantId',
  'clientId',
  'loginUrl',
  'graphUrl',
  'includesDisabled',
  'includesGuests',
]);

export async function storedSecretOf({ db, vault }: Platform, id: number): Promise<string | undefined> {
  const [row] = await rowsById(db, 'entraTenant', [id]);
  return vault.openIfSet(row?.sealedClientSecret ?? null);
}
