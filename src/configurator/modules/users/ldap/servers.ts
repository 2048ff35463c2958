import { ldapServers, type LdapServer } from '../../../../contract/identity/ldap-server.ts';
import { readCertificates } from '../../../platform/clients/certificates.ts';
import { checkEncryption, checkLdapFilter } from '../../../platform/clients/ldap.ts';
import { rowsById } from '../../../platform/database/rows.ts';
import type { Platform } from '../../../platform/platform.ts';
import { notFound } from '../../../platform/refusal.ts';
import { tableStore, type StoreOf } from '../../../platform/resources/store.ts';
import { directoryStore } from '../sync/directory-store.ts';
import type { TrustedConnection } from './reading.ts';

export function checkConnection({
  searchFilter,
  certificate,
  ...encryption
}: Pick<LdapServer, 'searchFilter' | 'certificate' | 'usesTls' | 'usesStartTls'>): void {
  checkEncryption(encryption);
  checkLdapFilter(searchFilter, ['searchFilter']);
  if (certificate !== '') readCertificates(certificate, ['certificate']);
}

const plain = tableStore(ldapServers, checkConnection, { parts: { mappings: 'ldapMapping' } });

export const ldapServerStore: StoreOf<typeof ldapServers> = directoryStore('ldapServer', plain, [
  'host',
  'port',
  'bindName',
  'searchFilter',
  'baseObject',
]);

export async function connectionOf({ db, vault, trust }: Platform, id: number): Promise<TrustedConnection> {
  const [row] = await rowsById(db, 'ldapServer', [id]);
  if (!row) throw notFound('ldapServer', id);
  return { ...row, trust, password: vault.openIfSet(row.sealedPassword) };
}
