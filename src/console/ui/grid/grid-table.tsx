import { Box } from '@mui/material';
import { DataGrid, type GridColDef } from '@mui/x-data-grid';
import { useMemo, useState, type HTMLAttributes, type ReactElement, type ReactNode } from 'react';
import type { Identified } from '../../../contract/collections.ts';
import { styleNonce } from '../nonce.ts';
import { colour, tint, twoLines } from '../tokens.ts';
import { useSetUrl } from '../url-state.ts';
import type { ColumnLayout } from './column-chooser.tsx';
import { CELL_PADDING, leastWidths, needOf, type Need } from './column-widths.ts';
import type { Column } from './column.tsx';
import type { GridState } from './grid-state.ts';

export interface RowControls<Row> {
  /** A click, or Enter. */
  readonly onOpen?: (row: Row) => void;
  readonly openId?: number | undefined;
  /** Buttons at the end of each row. */
  readonly rowActions?: { readonly width: number; readonly render: (row: Row) => ReactNode } | undefined;
}

interface GridTableProps<Row> extends RowControls<Row> {
  readonly name: string;
  readonly rows: readonly Row[];
  readonly columns: readonly Column<Row>[];
  readonly layout: ColumnLayout;
  readonly state: GridState;
  readonly isCheckable: boolean;
  readonly removedIds: ReadonlySet<number>;
  readonly listeners: HTMLAttributes<HTMLElement> | undefined;
  /** The headers that can be sorted by; all, if not given. */
  readonly sortable: readonly string[] | undefined;
}

const gridStyles = {
  position: 'absolute',
  inset: 0,
  border: 0,
  borderRadius: 0,
  fontSize: 13,
  '--DataGrid-t-color-background-base': colour('surface'),
  '--DataGrid-t-header-background-base': colour('surface'),
  '--DataGrid-t-color-border-base': colour('border'),
  '--DataGrid-rowBorderColor': colour('border'),
  '& .MuiDataGrid-columnHeaderTitle': { fontSize: 12, fontWeight: 560, color: colour('muted') },
  '& .MuiDataGrid-cell, & .MuiDataGrid-columnHeader': { paddingInline: `${CELL_PADDING}px` },
  '& .MuiDataGrid-cellEmpty, & .MuiDataGrid-cellCheckbox, & .MuiDataGrid-columnHeaderCheckbox': {
    paddingInline: 0,
  },
  '& :is(.MuiDataGrid-cell, .MuiDataGrid-columnHeader):focus-within:not(:focus-visible)': { outline: 'none' },
  '& .MuiDataGrid-columnHeaders:not(:hover) .MuiDataGrid-columnSeparator': { opacity: 0 },
  // It would stick out, and let the grid scroll sideways.
  '& .MuiDataGrid-columnHeader--last .MuiDataGrid-columnSeparator': { display: 'none' },
  '& .text': twoLines,
  '&.tall .text': { WebkitLineClamp: 3 },
  '& .openable': { cursor: 'pointer' },
  '& .MuiDataGrid-row:hover': { backgroundColor: colour('page') },
  '& .MuiDataGrid-row.open': { backgroundColor: tint('accent', 8) },
  '& .gone': { color: colour('muted'), '& button': { visibility: 'hidden' } },
  '& .actions': { display: 'flex', alignItems: 'center', justifyContent: 'flex-end', paddingInline: '8px' },
} as const;

const nonce = styleNonce();

const ROW_HEIGHT = 40;
const TALL_ROW_HEIGHT = 57;

/** For the check boxes, and for a scroll bar. */
const CHECK_WIDTH = 50;
const SPARE_WIDTH = 16;

/** One page of rows, already filtered and sorted. */
export function GridTable<Row extends Identified>(props: GridTableProps<Row>): ReactElement {
  const { name, rows, columns, layout, state, isCheckable, onOpen, openId, removedIds, listeners } = props;
  const { sortBy, descending, checked } = state;
  const setUrl = useSetUrl();
  const sortModel = useMemo(
    () =>
      sortBy === undefined
        ? []
        : [{ field: sortBy, sort: descending ? ('desc' as const) : ('asc' as const) }],
    [sortBy, descending],
  );
  const selection = useMemo(() => ({ type: 'include' as const, ids: new Set(checked.ids) }), [checked.ids]);
  const [room, setRoom] = useState(Infinity);
  const { shown } = layout;
  const needs = useMemo(
    () =>
      new Map(columns.filter(({ header }) => shown[header]).map((column) => [column, needOf(column, rows)])),
    [columns, shown, rows],
  );
  const definitions = definitionsOf(props, needs, room - SPARE_WIDTH - (isCheckable ? CHECK_WIDTH : 0));
  // Sentences that two lines will not hold get a third.
  const isTall = [...needs].some(
    ([{ header, isProse }, { wrapped }]) =>
      isProse && definitions.some(({ field, minWidth = Infinity }) => field === header && minWidth < wrapped),
  );
  return (
    <Box {...listeners} sx={{ position: 'relative', flex: 1 }}>
      <DataGrid
        aria-label={name}
        nonce={nonce}
        sx={gridStyles}
        rows={rows}
        className={isTall ? 'tall' : undefined}
        columns={definitions}
        onResize={({ width }) => setRoom(width)}
        rowHeight={isTall ? TALL_ROW_HEIGHT : ROW_HEIGHT}
        columnHeaderHeight={36}
        hideFooter
        disableColumnMenu
        columnVisibilityModel={shown}
        onColumnWidthChange={({ colDef, width }) => layout.prefer(colDef.field, { width })}
        sortingMode="server"
        sortModel={sortModel}
        onSortModelChange={([sort]) =>
          setUrl({ sort: sort && `${sort.sort === 'desc' ? '-' : ''}${sort.field}`, page: undefined })
        }
        checkboxSelection={isCheckable}
        disableRowSelectionOnClick
        disableRowSelectionExcludeModel
        keepNonExistentRowsSelected
        rowSelectionModel={selection}
        onRowSelectionModelChange={({ ids }) => checked.set([...ids].map(Number))}
        getRowClassName={({ id }) =>
          `${onOpen ? 'openable' : ''} ${id === openId ? 'open' : ''} ${removedIds.has(Number(id)) ? 'gone' : ''}`
        }
        onRowClick={({ row }: { row: Row }) => onOpen?.(row)}
        onCellKeyDown={({ row }: { row: Row }, event) => {
          if (event.key !== 'Enter' || event.target !== event.currentTarget) return;
          const control = event.currentTarget.querySelector<HTMLElement>('a, button');
          if (control) control.click();
          else onOpen?.(row);
        }}
      />
    </Box>
  );
}

function definitionsOf<Row extends Identified>(
  { columns, layout, sortable, rowActions }: GridTableProps<Row>,
  needs: ReadonlyMap<Column<Row>, Need>,
  room: number,
): GridColDef<Row>[] {
  const fixedWidthOf = (column: Column<Row>): number | undefined =>
    layout.widthOf(column.header) ?? (column.neverShrinks ? needs.get(column)?.unwrapped : column.width);
  const fluid = [...needs].filter(([column]) => fixedWidthOf(column) === undefined);
  const least = leastWidths(
    fluid.map(([, need]) => need),
    [...needs.keys()].reduce(
      (left, column) => left - (fixedWidthOf(column) ?? 0),
      room - (rowActions?.width ?? 0),
    ),
  );
  const definitions = columns.map((column): GridColDef<Row> => {
    const { header, text, cell = text, flex = 1, isNumeric } = column;
    const width = fixedWidthOf(column);
    return {
      field: header,
      headerName: header,
      ...(width === undefined
        ? { flex, minWidth: least[fluid.findIndex(([one]) => one === column)] }
        : { width }),
      ...(isNumeric && { align: 'right', headerAlign: 'right' }),
      sortable: sortable?.includes(header) ?? true,
      valueGetter: (_, row) => text(row),
      display: 'flex',
      renderCell: ({ row }) => (
        <span className="text" title={text(row)}>
          {cell(row)}
        </span>
      ),
    };
  });
  if (!rowActions) return definitions;
  const { width, render } = rowActions;
  return [
    ...definitions,
    {
      field: 'Actions',
      width,
      sortable: false,
      resizable: false,
      headerAlign: 'right',
      cellClassName: 'actions',
      renderCell: ({ row }) => render(row),
    },
  ];
}
