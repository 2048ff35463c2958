import { FolderTree } from 'lucide-react';
import type { ReactElement } from 'react';
import { ldapServers, syncLdapServer, type LdapServer } from '../../../contract/identity/ldap-server.ts';
import { properties } from '../../../contract/identity/property.ts';
import { useItems } from '../../api/queries.ts';
import { ResourcePage } from '../../domain/resources/resource-page.tsx';
import { directoryColumns, problemOf } from './directory-columns.ts';
import { LdapForm } from './ldap-form.tsx';
import { useDirectorySync, type DirectoryList } from './use-directory-sync.tsx';

const list: DirectoryList<LdapServer> = {
  kind: 'ldapServer',
  syncNow: syncLdapServer,
  columns: [
    ...directoryColumns<LdapServer>('ldapServer', {
      header: 'Address',
      text: ({ host, port, usesTls, usesStartTls }) =>
        `${usesTls ? 'ldaps' : 'ldap'}://${host}:${port}${usesStartTls ? ', StartTLS' : ''}`,
      flex: 1.5,
    }),
    { header: 'Problem', text: (server) => problemOf(server) ?? '', flex: 2.5 },
  ],
  changesLabel: 'Sync changes',
  heldReason:
    'The directory’s search no longer finds them, which a wrong filter or a lost permission can cause.',
};

export function LdapServersPage(): ReactElement {
  const { columns, commands, dialogs } = useDirectorySync(list, useItems(ldapServers));
  const mappings = useItems(properties)
    .filter(({ defaultRemoteName }) => defaultRemoteName !== '')
    .map(({ id, defaultRemoteName }) => ({
      propertyId: id,
      attribute: defaultRemoteName,
      normalizationGroupId: null,
    }));

  return (
    <ResourcePage
      resource={ldapServers}
      icon={FolderTree}
      lead="Directories, such as Active Directory, whose users are read on a schedule."
      columns={columns}
      form={LdapForm}
      width={680}
      blank={{ mappings }}
      moreCommands={commands}
      deleteWarning="Its users go with it."
    >
      {dialogs}
    </ResourcePage>
  );
}
