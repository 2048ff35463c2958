import { Typography } from '@mui/material';
import { Download, SearchX } from 'lucide-react';
import { useMemo, useState, type ReactElement, type ReactNode } from 'react';
import type { Identified } from '../../../contract/collections.ts';
import { IconAction } from '../command-menu.tsx';
import { downloadCsv } from '../csv.ts';
import { EmptyState, type EmptyStateProps } from '../empty-state.tsx';
import { Frame, Spacer, Toolbar } from '../page.tsx';
import { QueryView, type Loadable } from '../query-view.tsx';
import { SearchBox } from '../search-box.tsx';
import { toastError } from '../toasts.tsx';
import { ColumnChooser, useColumnLayout } from './column-chooser.tsx';
import type { Column } from './column.tsx';
import { arranged, PAGE_SIZE, useGridState } from './grid-state.ts';
import { GridTable, type RowControls } from './grid-table.tsx';
import { Pager } from './pager.tsx';

/** For rows that the server filters, sorts and pages: the query then holds one page. */
export interface ServerSide<Row> {
  readonly pager: ReactNode;
  readonly sortable?: readonly string[];
  /** All that the filters select, for an export. */
  readonly readAll: () => Promise<readonly Row[]>;
}

export interface GridProps<Row> extends RowControls<Row> {
  /** Plural, in lower case. It labels the grid and names its export. */
  readonly name: string;
  readonly query: Loadable<readonly Row[]>;
  readonly columns: readonly Column<Row>[];
  readonly empty: EmptyStateProps;
  /** Controls beside the search box, and whether any of them is set. */
  readonly filters?: ReactNode;
  readonly isFiltered?: boolean;
  /** What can be done with the checked rows. Without it rows have no check boxes. */
  readonly bulk?: ((rows: readonly Row[]) => ReactNode) | undefined;
  readonly server?: ServerSide<Row>;
}

export function Grid<Row extends Identified>({
  name,
  query,
  columns,
  empty,
  filters,
  isFiltered,
  bulk,
  server,
  ...controls
}: GridProps<Row>): ReactElement {
  const state = useGridState();
  const { search, sortBy, descending } = state;
  const layout = useColumnLayout(name, columns);
  const isOnServer = server !== undefined;
  const rows = useMemo(
    () =>
      (isOnServer
        ? query.data
        : query.data && arranged(query.data, columns, { search, sortBy, descending })) ?? [],
    [isOnServer, query.data, columns, search, sortBy, descending],
  );
  const page = Math.min(state.page, Math.ceil(rows.length / PAGE_SIZE));
  const pageRows = useMemo(
    () => (isOnServer ? rows : rows.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE)),
    [isOnServer, rows, page],
  );
  const checked = rows.filter(({ id }) => state.checked.has(id));

  return (
    <Frame>
      <Toolbar>
        <SearchBox label={`Search ${name}`} />
        {filters}
        <Spacer />
        {bulk && checked.length > 0 && (
          <>
            <Typography variant="body2" color="textSecondary">
              {checked.length} selected
            </Typography>
            {bulk(checked)}
          </>
        )}
        <ColumnChooser {...layout} />
        <ExportButton
          name={name}
          columns={columns.filter(({ header }) => layout.shown[header])}
          read={server?.readAll ?? (() => Promise.resolve(rows))}
        />
      </Toolbar>
      <QueryView query={query}>
        {() => (
          <>
            {rows.length > 0 ? (
              <GridTable
                {...controls}
                name={name}
                rows={pageRows}
                columns={columns}
                layout={layout}
                state={state}
                isCheckable={bulk !== undefined}
                sortable={server && (server.sortable ?? [])}
              />
            ) : search !== '' || isFiltered ? (
              <EmptyState
                icon={SearchX}
                title="Nothing matches"
                text={`No ${name} fit the search and the filters.`}
              />
            ) : (
              <EmptyState {...empty} />
            )}
            {server ? server.pager : <Pager page={page} total={rows.length} />}
          </>
        )}
      </QueryView>
    </Frame>
  );
}

interface ExportButtonProps<Row> {
  readonly name: string;
  readonly columns: readonly Column<Row>[];
  readonly read: () => Promise<readonly Row[]>;
}

function ExportButton<Row>({ name, columns, read }: ExportButtonProps<Row>): ReactElement {
  const [isBusy, setBusy] = useState(false);
  async function save(): Promise<void> {
    const lines = (await read()).map((row) => columns.map(({ text, exported = text }) => exported(row)));
    await downloadCsv(name.replaceAll(' ', '-'), [columns.map(({ header }) => header), ...lines]);
  }
  function start(): void {
    setBusy(true);
    void save()
      .catch(toastError)
      .finally(() => setBusy(false));
  }
  return <IconAction label="Export as CSV" icon={Download} loading={isBusy} onClick={start} />;
}
