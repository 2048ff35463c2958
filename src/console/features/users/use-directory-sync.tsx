import { Button } from '@mui/material';
import { RefreshCcwDot, RefreshCw } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import type { Directory, DirectoryKind } from '../../../contract/identity/directory-sync.ts';
import type { syncLdapServer } from '../../../contract/identity/ldap-server.ts';
import { counted, quoted } from '../../../contract/wording.ts';
import { useCan } from '../../api/capabilities.ts';
import { useRequest } from '../../api/mutations.ts';
import type { Command } from '../../ui/controls/command-menu.tsx';
import { useActionDialog } from '../../ui/feedback/action-progress.tsx';
import type { Column } from '../../ui/grid/column.tsx';
import { useSetUrl, useUrlNumber } from '../../ui/url-state.ts';
import { HeldRemovalDialog, reviewColumns } from './held-removal.tsx';

export interface DirectoryList<Row> {
  readonly kind: DirectoryKind;
  readonly syncNow: typeof syncLdapServer;
  readonly columns: readonly Column<Row>[];
  /** Of the command that reads only what has changed. */
  readonly changesLabel: string;
  /** Why many users may be missing, as a sentence. */
  readonly heldReason: string;
}

interface DirectorySync<Row> {
  readonly columns: Column<Row>[];
  readonly commands: (row: Row) => Command[];
  readonly dialogs: ReactElement;
}

/** Syncing from a list of directories, and answering a removal that is held. */
export function useDirectorySync<Row extends Directory>(
  list: DirectoryList<Row>,
  rows: readonly Row[],
): DirectorySync<Row> {
  const sync = useRequest(list.syncNow);
  const maySync = useCan(list.syncNow);
  const setUrl = useSetUrl();
  const reviewedId = useUrlNumber('review');
  const [syncedId, setSyncedId] = useState<number>();
  const [follow, dialog] = useActionDialog((close) => {
    const synced = rows.find(({ id }) => id === syncedId);
    return synced?.status === 'AVAILABLE' ? heldDialog(synced.id, close) : undefined;
  });
  const columns = useMemo(
    () => [...list.columns, ...(maySync ? reviewColumns(rows, (id) => setUrl({ review: id }, 'push')) : [])],
    [list.columns, maySync, rows, setUrl],
  );

  function start({ id, name }: Row, full: boolean, allowRemoving?: number): void {
    setSyncedId(id);
    follow(`Sync ${quoted(name)}`, sync.mutateAsync({ params: { id, full, allowRemoving } }));
  }

  function heldDialog(rowId: number | undefined, close: () => void): ReactElement | undefined {
    const row = rows.find(({ id, heldRemovals }) => id === rowId && heldRemovals > 0);
    if (!row) return undefined;
    const confirm = (): void => {
      close();
      start(row, true, row.heldRemovals);
    };
    return (
      <HeldRemovalDialog
        kind={list.kind}
        origin={row}
        onClose={close}
        confirm={
          <Button variant="contained" color="error" onClick={confirm}>
            Remove {counted(row.heldRemovals, 'user')}
          </Button>
        }
      >
        {list.heldReason} Nobody has been changed yet. If you keep them, the next full sync asks again.
      </HeldRemovalDialog>
    );
  }

  return {
    columns,
    commands: (row) =>
      maySync
        ? [
            { label: list.changesLabel, icon: RefreshCw, run: () => start(row, false) },
            { label: 'Sync all users', icon: RefreshCcwDot, run: () => start(row, true) },
          ]
        : [],
    dialogs: (
      <>
        {dialog}
        {maySync && heldDialog(reviewedId, () => setUrl({ review: undefined }))}
      </>
    ),
  };
}
