import { Button, Stack } from '@mui/material';
import { ArrowUp, SearchX } from 'lucide-react';
import { useMemo, type ReactElement, type ReactNode } from 'react';
import type { Identified } from '../../../contract/collections.ts';
import { SearchBox } from '../controls/search-box.tsx';
import { ExportButton } from '../files/export-button.tsx';
import { EmptyState, type EmptyStateProps } from '../layout/empty-state.tsx';
import { Frame, Toolbar } from '../layout/page.tsx';
import { QueryView, type Loadable } from '../layout/query-view.tsx';
import { SelectionBar } from '../selection/selection-bar.tsx';
import { useCheckedOf } from '../selection/use-checked.ts';
import { ColumnChooser, useColumnLayout } from './column-chooser.tsx';
import type { Column } from './column.tsx';
import { arranged, PAGE_SIZE, useGridState, useViewKey } from './grid-state.ts';
import { GridTable, type RowControls } from './grid-table.tsx';
import { Pager } from './pager.tsx';
import { useFrozenRows, useIsReading } from './use-frozen-rows.ts';

/** For rows that the server filters, sorts and pages: the query then holds one page. */
export interface ServerSide<Row> {
  readonly pager: ReactNode;
  readonly sortable?: readonly string[];
  /** All that the filters select, for an export: the rows, or the file itself where the server writes it. */
  readonly readAll: () => Promise<readonly Row[] | Blob>;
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
  /** For rows that arrive by themselves: none moves while someone is reading. */
  readonly freezesWhileReading?: boolean;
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
  freezesWhileReading,
  ...controls
}: GridProps<Row>): ReactElement {
  const state = useGridState();
  const { search, sortBy, descending } = state;
  const layout = useColumnLayout(name, columns, controls.openId !== undefined);
  const isOnServer = server !== undefined;
  const latest = useMemo(
    () =>
      (isOnServer
        ? query.data
        : query.data && arranged(query.data, columns, { search, sortBy, descending })) ?? [],
    [isOnServer, query.data, columns, search, sortBy, descending],
  );
  const [showsReading, readingSigns] = useIsReading();
  const isReading =
    freezesWhileReading === true &&
    (showsReading || controls.openId !== undefined || state.checked.ids.size > 0);
  const view = `${useViewKey()} ${String(query.isPlaceholderData)}`;
  const { rows, removedIds, waiting, catchUp } = useFrozenRows(latest, isReading, view);
  const page = Math.min(state.page, Math.ceil(rows.length / PAGE_SIZE));
  const pageRows = useMemo(
    () => (isOnServer ? rows : rows.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE)),
    [isOnServer, rows, page],
  );
  const checked = useCheckedOf(latest);

  async function exported(): Promise<string[][] | Blob> {
    const all = server ? await server.readAll() : latest;
    if (all instanceof Blob) return all;
    const shown = columns.filter(({ header }) => layout.shown[header]);
    return [
      shown.map(({ header }) => header),
      ...all.map((row) => shown.map((column) => (column.exported ?? column.text)(row))),
    ];
  }

  return (
    <Frame>
      <Toolbar>
        <SearchBox label={`Search ${name}`} />
        {filters}
        <Stack direction="row" sx={{ ml: 'auto', gap: 1 }}>
          <ColumnChooser {...layout} />
          <ExportButton name={name.replaceAll(' ', '-')} read={exported} />
        </Stack>
      </Toolbar>
      <QueryView query={query}>
        {() => (
          <>
            {rows.length > 0 ? (
              <GridTable
                {...controls}
                name={name}
                rows={pageRows}
                removedIds={removedIds}
                listeners={freezesWhileReading ? readingSigns : undefined}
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
                text="Try another search, or fewer filters."
              />
            ) : (
              <EmptyState {...empty} />
            )}
            {/* In the footer, where their coming and going moves no row. */}
            <Stack
              direction="row"
              sx={{
                position: 'absolute',
                bottom: 3,
                left: 10,
                zIndex: 1,
                alignItems: 'center',
                gap: 1,
                bgcolor: 'background.paper',
              }}
            >
              {bulk && checked.length > 0 && (
                <SelectionBar
                  count={checked.length}
                  matching={isOnServer ? [] : latest}
                  isFiltered={search !== '' || isFiltered === true}
                >
                  {bulk(checked)}
                </SelectionBar>
              )}
              {waiting + removedIds.size > 0 && (
                <Button variant="contained" startIcon={<ArrowUp />} onClick={catchUp}>
                  {waiting > 0 ? `Show ${waiting.toLocaleString('en')} new` : 'Refresh the list'}
                </Button>
              )}
            </Stack>
            {server ? server.pager : <Pager page={page} total={rows.length} />}
          </>
        )}
      </QueryView>
    </Frame>
  );
}
