import type { ReactNode } from 'react';
import { Mark, type Look } from '../mark.tsx';
import { inLocalTime, Time } from '../time.tsx';

/** One definition serves the cell, the search, the sort and the export. */
export interface Column<Row> {
  readonly header: string;
  readonly text: (row: Row) => string;
  /** Where the cell is more than its text. */
  readonly cell?: (row: Row) => ReactNode;
  readonly sortValue?: (row: Row) => string | number;
  readonly exported?: (row: Row) => string;
  /** In pixels. Without it the column shares the room that is left, by `flex`. */
  readonly width?: number;
  readonly flex?: number;
  readonly isNumeric?: boolean;
  /** Until the user asks for it. */
  readonly isHidden?: boolean;
  /** Left out on a phone. */
  readonly isMinor?: boolean;
}

export function markColumn<Row>(header: string, lookOf: (row: Row) => Look, width = 160): Column<Row> {
  return { header, width, text: (row) => lookOf(row).word, cell: (row) => <Mark {...lookOf(row)} /> };
}

export function timeColumn<Row>(header: string, timeOf: (row: Row) => string): Column<Row> {
  return {
    header,
    width: 196,
    text: (row) => inLocalTime(timeOf(row)),
    cell: (row) => <Time value={timeOf(row)} />,
    sortValue: timeOf,
    exported: timeOf,
  };
}

export function numberColumn<Row>(header: string, numberOf: (row: Row) => number, width = 100): Column<Row> {
  return {
    header,
    width,
    isNumeric: true,
    text: (row) => numberOf(row).toLocaleString('en'),
    sortValue: numberOf,
    exported: (row) => String(numberOf(row)),
  };
}
