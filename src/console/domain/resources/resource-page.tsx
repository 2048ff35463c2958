import { Button } from '@mui/material';
import { Eye, Pencil, Plus, type LucideIcon } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { Named } from '../../../contract/collections.ts';
import { nounOf, type Kind } from '../../../contract/kinds.ts';
import type { ManyOperation } from '../../../contract/resource.ts';
import { capitalized, plural } from '../../../contract/wording.ts';
import { useList, useReader } from '../../api/queries.ts';
import { useMay } from '../../api/session.ts';
import { CommandButtons, MoreButton, offered, type Command } from '../../ui/controls/command-menu.tsx';
import { useEditing, useEditor } from '../../ui/drawer/editing.ts';
import type { Column } from '../../ui/grid/column.tsx';
import { Grid } from '../../ui/grid/grid.tsx';
import { AddFirstButton } from '../../ui/layout/empty-state.tsx';
import { Page } from '../../ui/layout/page.tsx';
import type { Loadable } from '../../ui/layout/query-view.tsx';
import { useReplaceCommand } from '../impact/replace-dialog.tsx';
import { ResourceDrawer, type ResourceDrawerProps } from './resource-drawer.tsx';
import { useItemCommands, type LockOperations } from './use-item-commands.tsx';

export interface ResourcePageProps<
  Item extends Named,
  Row extends Named = Item,
> extends ResourceDrawerProps<Item> {
  readonly title?: string;
  readonly icon: LucideIcon;
  /** What these items are. It heads the page, and fills it while there are none. */
  readonly lead: string;
  readonly columns: readonly Column<Row>[];
  /** What can be done with one item or several, where that is more than to edit and delete. */
  readonly commandsFor?: (items: readonly Row[]) => Command[];
  /** What can be done with one item beside editing and deleting it. */
  readonly moreCommands?: (item: Row) => Command[];
  /** Controls beside the search box. */
  readonly filters?: ReactNode;
  readonly removeMany?: ManyOperation;
  readonly lock?: LockOperations;
  /** What else goes with an item. */
  readonly deleteWarning?: string;
  /** More buttons for the heading, and any dialog that a command has opened. */
  readonly children?: ReactNode;
}

/** The kinds that are worth a copy. The others have an address or a secret of their own. */
const COPIED: readonly Kind[] = [
  'normalizationGroup',
  'attributeGroup',
  'timeCondition',
  'userGroup',
  'resourceGroup',
  'routerGroup',
  'savedCall',
];

/** A list page: a grid of all items of a kind, and a drawer to create and edit them. */
export function ResourcePage<Item extends Named>(props: ResourcePageProps<Item>): ReactElement {
  return <ResourceRowsPage {...props} query={useList(props.resource)} />;
}

/** The same with rows from a query of the caller's, for items that are too large to list whole. */
export function ResourceRowsPage<Item extends Named, Row extends Named>({
  query,
  title,
  icon,
  lead,
  columns,
  commandsFor,
  moreCommands,
  filters,
  removeMany,
  lock,
  deleteWarning,
  children,
  ...drawer
}: ResourcePageProps<Item, Row> & { readonly query: Loadable<readonly Row[]> }): ReactElement {
  const { resource } = drawer;
  const { kind } = resource;
  const editor = useEditor();
  const editing = useEditing();
  const shared = useItemCommands(resource);
  const read = useReader();
  const [replaceCommand, replaceDialog] = useReplaceCommand();
  const mayWrite = useMay(resource.create);
  const mayLock = useMay(lock?.one ?? resource.update);
  const name = plural(nounOf(kind));

  function plainCommands(items: readonly Row[]): Command[] {
    const [only] = items.length === 1 ? items : [];
    return offered([
      only && {
        label: mayWrite ? 'Edit' : 'View',
        icon: mayWrite ? Pencil : Eye,
        run: () => editor.edit(kind, only.id),
      },
      ...((only && moreCommands?.(only)) ?? []),
      only && replaceCommand({ kind, id: only.id, name: only.name }),
      ...shared.lock(items, lock),
      COPIED.includes(kind) &&
        shared.duplicate(items, query.data ?? [], ({ id }) => read(resource.get, { params: { id } })),
      shared.remove(items, deleteWarning, removeMany),
    ]);
  }
  const commands = commandsFor ?? plainCommands;

  function bulkCommands(items: readonly Row[]): Command[] {
    const own = commands(items).filter(({ isBulk }) => isBulk);
    return offered([
      ...own.filter(({ isDangerous }) => !isDangerous),
      shared.setField(items),
      ...own.filter(({ isDangerous }) => isDangerous),
    ]);
  }
  const create = mayWrite && (
    <Button variant="contained" startIcon={<Plus />} onClick={() => editor.create(kind)}>
      New {nounOf(kind)}
    </Button>
  );

  return (
    <Page
      title={title ?? capitalized(name)}
      lead={lead}
      actions={
        <>
          {children}
          {create}
        </>
      }
    >
      <Grid
        name={name}
        query={query}
        columns={columns}
        filters={filters}
        empty={{
          icon,
          title: `No ${name} yet`,
          text: lead,
          children: mayWrite && <AddFirstButton onClick={() => editor.create(kind)} />,
        }}
        openId={editing?.id}
        onOpen={({ id }) => editor.edit(kind, id)}
        rowActions={{
          width: 76,
          render: (item) => <MoreButton label={`More for ${item.name}`} commands={() => commands([item])} />,
        }}
        bulk={mayWrite || mayLock ? (items) => <CommandButtons commands={bulkCommands(items)} /> : undefined}
      />
      <ResourceDrawer {...drawer} />
      {shared.dialogs}
      {replaceDialog}
    </Page>
  );
}
