import { CircleHelp, FolderTree, RefreshCcwDot, RefreshCw } from 'lucide-react';
import type { ReactElement } from 'react';
import { ldapServers, syncLdapServer, type LdapServer } from '../../../contract/identity/ldap-server.ts';
import { properties } from '../../../contract/identity/property.ts';
import { quoted } from '../../../contract/wording.ts';
import { useCan } from '../../api/capabilities.ts';
import { useRequest } from '../../api/mutations.ts';
import { useItems } from '../../api/queries.ts';
import { useActionDialog } from '../../ui/action-progress.tsx';
import type { Command } from '../../ui/command-menu.tsx';
import { markColumn, nameColumn, timeColumn, type Column } from '../../ui/grid/column.tsx';
import { AVAILABLE, UNAVAILABLE } from '../../ui/looks.ts';
import type { Look } from '../../ui/mark.tsx';
import { ResourcePage } from '../../ui/resource-page.tsx';
import { LdapForm } from './ldap-form.tsx';
import { userCountColumn } from './user-count-column.tsx';

const NOT_READ: Look = { icon: CircleHelp, colour: 'muted', word: 'Not read yet' };

const columns: Column<LdapServer>[] = [
  nameColumn(),
  markColumn('State', ({ status, lastSyncAt }) =>
    status === 'UNAVAILABLE' ? UNAVAILABLE : lastSyncAt === null ? NOT_READ : AVAILABLE,
  ),
  {
    header: 'Address',
    text: ({ host, port, usesTls }) => `${usesTls ? 'ldaps' : 'ldap'}://${host}:${port}`,
    flex: 1.5,
  },
  userCountColumn('ldapServer'),
  timeColumn('Last sync', ({ lastSyncAt }) => lastSyncAt),
  { ...timeColumn<LdapServer>('Last full sync', ({ lastFullSyncAt }) => lastFullSyncAt), isHidden: true },
  { header: 'Problem', text: ({ statusDescription }) => statusDescription, flex: 2.5 },
];

export function LdapServersPage(): ReactElement {
  const sync = useRequest(syncLdapServer);
  const maySync = useCan(syncLdapServer);
  const [follow, dialog] = useActionDialog();
  const mappings = useItems(properties)
    .filter(({ defaultRemoteName }) => defaultRemoteName !== '')
    .map(({ id, defaultRemoteName }) => ({
      propertyId: id,
      attribute: defaultRemoteName,
      normalizationGroupId: null,
    }));

  function syncCommands({ id, name }: LdapServer): Command[] {
    const start = (full: boolean) => () =>
      follow(`Sync ${quoted(name)}`, sync.mutateAsync({ params: { id, full } }));
    return maySync
      ? [
          { label: 'Sync changes', icon: RefreshCw, run: start(false) },
          { label: 'Sync all users', icon: RefreshCcwDot, run: start(true) },
        ]
      : [];
  }

  return (
    <ResourcePage
      resource={ldapServers}
      icon={FolderTree}
      lead="Directories, such as Active Directory, whose users are read on a schedule."
      columns={columns}
      form={LdapForm}
      width={680}
      blank={{ mappings }}
      moreCommands={syncCommands}
      deleteWarning="Its users go with it."
    >
      {dialog}
    </ResourcePage>
  );
}
