import { Button } from '@mui/material';
import { ChartLine } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { useNavigate } from 'react-router';
import type { Figures } from '../../../contract/statistics/figures.ts';
import { figureColumn } from '../../domain/elements/figure-columns.tsx';
import { changeOf, figureFacts, readingOf, type FigureName } from '../../domain/figures/figure-facts.ts';
import { FigureChange } from '../../domain/figures/figure-value.tsx';
import type { Column } from '../../ui/grid/column.tsx';
import { arranged, useGridState } from '../../ui/grid/grid-state.ts';
import { Grid } from '../../ui/grid/grid.tsx';
import { Muted } from '../../ui/layout/panel.tsx';
import type { Loadable } from '../../ui/layout/query-view.tsx';
import { useSetUrl } from '../../ui/url-state.ts';
import { MOST_LINES, useTop } from './top-choice.tsx';

export interface FigureRow {
  readonly id: number;
  readonly figures: Figures;
  /** At the same time last week. */
  readonly before: Figures | undefined;
  /** The address of its calls. */
  readonly calls: string;
}

/** The figure's column is followed by its change, in points for a ratio and in percent for the rest. */
export function columnsWithChange(
  first: Column<FigureRow>,
  names: readonly FigureName[],
  chosen: FigureName,
): Column<FigureRow>[] {
  const changeIn = ({ figures, before }: FigureRow): number | null => changeOf(chosen, figures, before);
  const inWords = (row: FigureRow): string => changeIn(row)?.toFixed(1) ?? '';
  const change: Column<FigureRow> = {
    header: figureFacts[chosen].type === 'ratio' ? 'On last week, pt' : 'On last week, %',
    width: 128,
    isNumeric: true,
    isLeftOutOfSearch: true,
    text: inWords,
    sortValue: changeIn,
    cell: ({ figures, before }) => <FigureChange name={chosen} figures={figures} before={before} />,
  };
  return [
    first,
    ...names.flatMap((name) => [
      figureColumn<FigureRow>(name, ({ figures }) => figures),
      ...(name === chosen ? [change] : []),
    ]),
  ];
}

/** The worst first for a figure that can be judged, and else the highest. */
export function worstFirst(rows: readonly FigureRow[], name: FigureName): FigureRow[] {
  const sign = figureFacts[name].better === 'higher' ? -1 : 1;
  const rank = ({ figures }: FigureRow): number =>
    sign * (readingOf(name, figures).value ?? -sign * Number.MAX_SAFE_INTEGER);
  return rows.toSorted((a, b) => rank(b) - rank(a));
}

/** The rows that are ticked, or else the first as the table is searched and sorted. */
export function useChartedRows(
  rows: readonly FigureRow[] | undefined,
  columns: readonly Column<FigureRow>[],
): FigureRow[] {
  const { checked, search, sortBy, descending } = useGridState();
  const top = useTop();
  return useMemo(() => {
    const ticked = (rows ?? []).filter(({ id }) => checked.ids.has(id));
    return ticked.length > 0
      ? ticked.slice(0, MOST_LINES)
      : arranged(rows ?? [], columns, { search, sortBy, descending }).slice(0, top);
  }, [rows, columns, checked, search, sortBy, descending, top]);
}

interface FigureTableProps {
  readonly name: string;
  readonly query: Loadable<readonly FigureRow[]>;
  readonly columns: readonly Column<FigureRow>[];
  /** Whether ticking rows chooses what the chart shows. */
  readonly isSplit?: boolean;
}

export function FigureTable({ isSplit, ...grid }: FigureTableProps): ReactElement {
  const navigate = useNavigate();
  const setUrl = useSetUrl();
  const hint = isSplit ? `The chart shows the first rows, or up to ${MOST_LINES} that you tick. ` : '';
  return (
    <Grid
      {...grid}
      onOpen={({ calls }) => void navigate(calls)}
      filters={
        <span style={{ fontSize: 12 }}>
          <Muted>{hint}A row opens its calls.</Muted>
        </span>
      }
      bulk={
        isSplit
          ? () => <Button onClick={() => setUrl({ checked: undefined })}>Chart the first rows</Button>
          : undefined
      }
      empty={{
        icon: ChartLine,
        title: 'No calls in this period',
        text: 'Calls show here within seconds of reaching a router.',
      }}
    />
  );
}
