import { Button } from '@mui/material';
import { CircleHelp, FolderTree, RefreshCcwDot, RefreshCw } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import { ldapServers, syncLdapServer, type LdapServer } from '../../../contract/identity/ldap-server.ts';
import { properties } from '../../../contract/identity/property.ts';
import { counted, quoted } from '../../../contract/wording.ts';
import { useCan } from '../../api/capabilities.ts';
import { useRequest } from '../../api/mutations.ts';
import { useItems } from '../../api/queries.ts';
import { ResourcePage } from '../../domain/resources/resource-page.tsx';
import { AVAILABLE, UNAVAILABLE } from '../../domain/status/status-styles.ts';
import type { Command } from '../../ui/controls/command-menu.tsx';
import type { StatusStyle } from '../../ui/display/status-icon.tsx';
import { useActionDialog } from '../../ui/feedback/action-progress.tsx';
import { statusColumn, nameColumn, timeColumn, type Column } from '../../ui/grid/column.tsx';
import { useSetUrl, useUrlNumber } from '../../ui/url-state.ts';
import { HELD, heldInWords, HeldRemovalDialog, reviewColumns } from './held-removal.tsx';
import { LdapForm } from './ldap-form.tsx';
import { userCountColumn } from './user-count-column.tsx';

const NOT_READ: StatusStyle = { icon: CircleHelp, colour: 'muted', word: 'Not read yet' };

function statusStyleOf({ status, heldRemovals, lastSyncAt }: LdapServer): StatusStyle {
  if (status === 'UNAVAILABLE') return UNAVAILABLE;
  if (heldRemovals > 0) return HELD;
  return lastSyncAt === null ? NOT_READ : AVAILABLE;
}

const plainColumns: Column<LdapServer>[] = [
  nameColumn(),
  statusColumn('State', statusStyleOf),
  {
    header: 'Address',
    text: ({ host, port, usesTls }) => `${usesTls ? 'ldaps' : 'ldap'}://${host}:${port}`,
    flex: 1.5,
  },
  userCountColumn('ldapServer'),
  timeColumn('Last sync', ({ lastSyncAt }) => lastSyncAt),
  { ...timeColumn<LdapServer>('Last full sync', ({ lastFullSyncAt }) => lastFullSyncAt), isHidden: true },
  { header: 'Problem', text: (server) => server.statusDescription || (heldInWords(server) ?? ''), flex: 2.5 },
];

export function LdapServersPage(): ReactElement {
  const sync = useRequest(syncLdapServer);
  const maySync = useCan(syncLdapServer);
  const servers = useItems(ldapServers);
  const setUrl = useSetUrl();
  const reviewedId = useUrlNumber('review');
  const [syncedId, setSyncedId] = useState<number>();
  const [follow, dialog] = useActionDialog((close) => {
    const synced = servers.find(({ id }) => id === syncedId);
    return synced?.status === 'AVAILABLE' ? heldDialog(synced.id, close) : undefined;
  });
  const columns = useMemo(
    () => [
      ...plainColumns,
      ...(maySync ? reviewColumns(servers, (id) => setUrl({ review: id }, 'push')) : []),
    ],
    [maySync, servers, setUrl],
  );
  const mappings = useItems(properties)
    .filter(({ defaultRemoteName }) => defaultRemoteName !== '')
    .map(({ id, defaultRemoteName }) => ({
      propertyId: id,
      attribute: defaultRemoteName,
      normalizationGroupId: null,
    }));

  function start({ id, name }: LdapServer, full: boolean, allowRemoving?: number): void {
    setSyncedId(id);
    follow(`Sync ${quoted(name)}`, sync.mutateAsync({ params: { id, full, allowRemoving } }));
  }

  function heldDialog(serverId: number | undefined, close: () => void): ReactElement | undefined {
    const server = servers.find(({ id, heldRemovals }) => id === serverId && heldRemovals > 0);
    if (!server) return undefined;
    const confirm = (): void => {
      close();
      start(server, true, server.heldRemovals);
    };
    return (
      <HeldRemovalDialog
        kind="ldapServer"
        origin={server}
        onClose={close}
        confirm={
          <Button variant="contained" color="error" onClick={confirm}>
            Remove {counted(server.heldRemovals, 'user')}
          </Button>
        }
      >
        The directory’s search no longer finds them, which a wrong filter or a lost permission can cause.
        Nobody has been changed yet. If you keep them, the next full sync asks again.
      </HeldRemovalDialog>
    );
  }

  function syncCommands(server: LdapServer): Command[] {
    return maySync
      ? [
          { label: 'Sync changes', icon: RefreshCw, run: () => start(server, false) },
          { label: 'Sync all users', icon: RefreshCcwDot, run: () => start(server, true) },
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
      {maySync && heldDialog(reviewedId, () => setUrl({ review: undefined }))}
    </ResourcePage>
  );
}
