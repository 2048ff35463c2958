import { isDeepStrictEqual } from 'node:util';
import { omit, pick } from '../../../../contract/collections.ts';
import { ldapServers, type LdapServer } from '../../../../contract/identity/ldap-server.ts';
import { readCertificates } from '../../../platform/clients/certificates.ts';
import { checkLdapFilter } from '../../../platform/clients/ldap.ts';
import { rowsById, updateRow } from '../../../platform/database/rows.ts';
import type { Platform } from '../../../platform/platform.ts';
import { notFound } from '../../../platform/refusal.ts';
import { tableStore, type StoreOf } from '../../../platform/resources/store.ts';
import { originStore } from '../origin-stores.ts';
import type { TrustedConnection } from './reading.ts';

export function checkConnection({
  searchFilter,
  certificate,
}: Pick<LdapServer, 'searchFilter' | 'certificate'>): void {
  checkLdapFilter(searchFilter, ['searchFilter']);
  if (certificate !== '') readCertificates(certificate, ['certificate']);
}

const plain = tableStore(ldapServers, checkConnection, { parts: { mappings: 'ldapMapping' } });

/** A change to any of these can change every user. */
function fetchOptionsOf(server: LdapServer): object {
  return {
    ...pick(server, ['host', 'port', 'bindName', 'searchFilter', 'baseObject']),
    // Mappings are read with their properties' names, and sent without.
    mappings: server.mappings.map((mapping) => omit(mapping, ['propertyName'])),
  };
}

export const ldapServerStore: StoreOf<typeof ldapServers> = originStore({
  ...plain,
  read: async (db, ids) =>
    (await plain.read(db, ids)).map((item) => omit(item, ['lastTriedAt', 'syncMark', 'removalDeclinedAt'])),
  async save(change, edited, before) {
    await plain.save(change, edited, before);
    const isSame = isDeepStrictEqual(fetchOptionsOf(edited), fetchOptionsOf(before));
    await updateRow(change.db, 'ldapServer', edited.id, {
      lastTriedAt: null,
      ...(!isSame && { syncMark: null, removalDeclinedAt: null }),
    });
  },
});

export async function connectionOf({ db, vault, trust }: Platform, id: number): Promise<TrustedConnection> {
  const [row] = await rowsById(db, 'ldapServer', [id]);
  if (!row) throw notFound('ldapServer', id);
  return { ...row, trust, password: vault.openIfSet(row.sealedPassword) };
}
