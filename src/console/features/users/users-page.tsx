import { Button } from '@mui/material';
import { Plus, Trash2, Upload, Users } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { Link as RouterLink } from 'react-router';
import type { Named } from '../../../contract/collections.ts';
import { entraTenants } from '../../../contract/identity/entra-tenant.ts';
import { fileRepositories, uploadUsers } from '../../../contract/identity/file-repository.ts';
import { ldapServers } from '../../../contract/identity/ldap-server.ts';
import { properties, type Property } from '../../../contract/identity/property.ts';
import { userGroups } from '../../../contract/identity/user-group.ts';
import {
  exportUsers,
  listUsers,
  LOCAL,
  NO_PAGE,
  removeUsers,
  users,
  type User,
  type userFilters,
} from '../../../contract/identity/user.ts';
import { keyOf, type Kind, type NameOf } from '../../../contract/kinds.ts';
import type { Where } from '../../../contract/list-query.ts';
import { useCan } from '../../api/capabilities.ts';
import { useNames } from '../../api/names.ts';
import { useAnswer, useFileReader, useItems, useList } from '../../api/queries.ts';
import { useMay } from '../../api/session.ts';
import { useBulkDialogs } from '../../domain/resources/use-bulk-dialogs.tsx';
import { CommandButtons, type Command } from '../../ui/controls/command-menu.tsx';
import { UrlSelect } from '../../ui/controls/url-select.tsx';
import { useEditing, useEditor } from '../../ui/drawer/editing.ts';
import { linkColumn, nameColumn, type Column } from '../../ui/grid/column.tsx';
import { PAGE_SIZE, useGridState } from '../../ui/grid/grid-state.ts';
import { Grid } from '../../ui/grid/grid.tsx';
import { Pager } from '../../ui/grid/pager.tsx';
import { AddFirstButton } from '../../ui/layout/empty-state.tsx';
import { Page } from '../../ui/layout/page.tsx';
import { joined } from '../../ui/layout/query-view.tsx';
import { useUrlText } from '../../ui/url-state.ts';
import { HandedImport } from './handed-import.tsx';
import { UserDrawer } from './user-drawer.tsx';

const GROUPS = ['userGroup'] as const;

const tenantsIfOffered = { ...entraTenants, fallback: (): Promise<never[]> => Promise.resolve([]) };

function columnsFor(known: readonly Property[], nameOf: NameOf): Column<User>[] {
  return [
    nameColumn(),
    ...known.map(({ id, name, isShown }): Column<User> => ({
      header: ['Name', 'Origin', 'Groups'].includes(name) ? `${name} (property)` : name,
      isHidden: !isShown,
      text: ({ values }) => values.find(({ propertyId }) => propertyId === id)?.value ?? '',
    })),
    linkColumn('Groups', 'userGroup', ({ groups }) => groups.map(Number), nameOf),
    { header: 'Origin', text: ({ origin }) => (origin === LOCAL.name ? 'Local' : origin) },
  ];
}

function optionsFor(kind: Kind, items: readonly Named[]): Record<string, { label: string }> {
  return Object.fromEntries(items.map(({ id, name }) => [keyOf({ kind, id }), { label: name }]));
}

function useUserFilters(): [Where<typeof userFilters>, ReactElement] {
  const groups = useItems(userGroups);
  const servers = useItems(ldapServers);
  const tenants = useItems(tenantsIfOffered);
  const repositories = useItems(fileRepositories);
  const [originKind, originId] = useUrlText('origin').split('-');
  const [, groupId] = useUrlText('group').split('-');
  const where = {
    groupId: groupId === undefined ? undefined : Number(groupId),
    origin: originKind === 'local' ? LOCAL.id : originKind === 'ldapServer' ? Number(originId) : undefined,
    entraTenantId: originKind === 'entraTenant' ? Number(originId) : undefined,
    repositoryId: originKind === 'fileRepository' ? Number(originId) : undefined,
  };
  const origins = {
    all: { label: 'Any origin' },
    local: { label: 'Local' },
    ...optionsFor('ldapServer', servers),
    ...optionsFor('entraTenant', tenants),
    ...optionsFor('fileRepository', repositories),
  };
  return [
    where,
    <>
      <UrlSelect name="origin" label="Origin" options={origins} width={180} />
      <UrlSelect
        name="group"
        label="Group"
        options={{ all: { label: 'Any group' }, ...optionsFor('userGroup', groups) }}
        width={180}
      />
    </>,
  ];
}

export function UsersPage(): ReactElement {
  const { search, page, sortBy, descending } = useGridState();
  const [filter, filters] = useUserFilters();
  const dictionary = useList(properties);
  const nameOf = useNames(GROUPS);
  const columns = useMemo(() => columnsFor(dictionary.data ?? [], nameOf), [dictionary.data, nameOf]);
  const where = { ...filter, search };
  const sort = sortBy && (descending ? '-' : '') + sortBy.replace(/ \(property\)$/, '');
  const query = useAnswer('user', listUsers, { where, paging: { page, sort, limit: PAGE_SIZE } });
  const editor = useEditor();
  const editing = useEditing();
  const bulk = useBulkDialogs();
  const mayWrite = useMay(users.create);
  const mayImport = useCan(uploadUsers);
  const readFile = useFileReader();
  const { cursor, total, users: rows = [] } = query.data ?? {};
  // A server that keeps to the guide says only whether there is a next page.
  const counted =
    total ?? (page - 1) * PAGE_SIZE + rows.length + Number(cursor !== undefined && cursor.after !== NO_PAGE);

  const removal = (items: readonly User[]): Command[] => [
    {
      label: 'Delete',
      icon: Trash2,
      isDangerous: true,
      run: () =>
        bulk.remove(
          [
            {
              one: users.remove,
              many: removeUsers,
              items: items.map(({ id, name }) => ({ kind: 'user', id, name })),
            },
          ],
          'A user who comes from a directory or a file stays.',
        ),
    },
  ];
  const actions = mayWrite && (
    <>
      <Button variant="outlined" startIcon={<Upload />} component={RouterLink} to="/file-repositories">
        Import a file
      </Button>
      <Button variant="contained" startIcon={<Plus />} onClick={() => editor.create('user')}>
        New user
      </Button>
    </>
  );

  return (
    <Page title="Users" lead="The people and phones that rules can route by." actions={actions}>
      <Grid
        name="users"
        query={joined(dictionary.data && query.data?.users, [query, dictionary])}
        columns={columns}
        filters={filters}
        isFiltered={Object.values<unknown>(filter).some((value) => value !== undefined)}
        server={{
          readAll: () => readFile(exportUsers, { where }),
          sortable: columns.map(({ header }) => header).filter((header) => header !== 'Groups'),
          pager: <Pager page={page} total={counted} />,
        }}
        openId={editing?.id}
        onOpen={({ id }) => editor.edit('user', id)}
        bulk={mayWrite ? (items) => <CommandButtons commands={removal(items)} /> : undefined}
        empty={{
          icon: Users,
          title: 'No users yet',
          text: 'Add them by hand, import a file, or read them from an LDAP server or Entra ID.',
          children: mayWrite && <AddFirstButton onClick={() => editor.create('user')} />,
        }}
      />
      {dictionary.data && <UserDrawer known={dictionary.data} />}
      {bulk.dialog}
      {mayImport && <HandedImport />}
    </Page>
  );
}
