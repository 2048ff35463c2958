import { MOST_COMPARED, type CallColumn } from '../../../contract/calls/comparison.ts';
import { isSameValue } from '../../../contract/collections.ts';
import type { SheetRow } from '../../../contract/spreadsheet/table.ts';
import { rowBatchesOf } from '../../platform/file-rows.ts';
import { columnsIn, hasNeededColumns, type ColumnPositions } from './call-columns.ts';
import type { UnusedLines, WrittenCall, WrittenCalls } from './written-call.ts';

/** A title and notes may stand above the headings. */
export const MOST_ROWS_TO_HEADINGS = 20;

interface Headings {
  readonly cells: readonly string[];
  readonly positions: ColumnPositions;
}

function writtenCallIn({ line, cells }: SheetRow, positions: ColumnPositions): WrittenCall {
  const cell = (use: CallColumn): string => cells[positions.get(use) ?? -1] ?? '';
  const hasTime = positions.has('TIME') || positions.has('DATE');
  const isWholeTime = /\d{4}|\//.test(cell('TIME').replace(/:\d\d[.,]\d+|[+-]\d{4}$/, ''));
  return {
    line,
    time: hasTime ? `${isWholeTime ? '' : cell('DATE')} ${cell('TIME')}`.trim() : undefined,
    caller: cell('CALLER'),
    called: cell('CALLED'),
    node: cell('NODE'),
    incoming: [cell('INCOMING')].filter(isFilled),
    outgoing: [cell('OUTGOING')].filter(isFilled),
    sent: cell('SENT'),
  };
}

function isFilled(cell: string): boolean {
  return !/^(|-|n\/a|null)$/i.test(cell);
}

/** Undefined if its first rows have no headings of calls. */
export async function readCallTable(
  bytes: Uint8Array,
  unused: UnusedLines,
): Promise<WrittenCalls | undefined> {
  const calls: WrittenCall[] = [];
  let headings: Headings | undefined;
  let rowsAbove = 0;
  for await (const { rows } of rowBatchesOf(bytes, ',')) {
    for (const row of rows) {
      const { line, cells } = row;
      if (!headings) {
        const positions = columnsIn(cells);
        if (hasNeededColumns(positions)) headings = { cells, positions };
        else if (++rowsAbove >= MOST_ROWS_TO_HEADINGS) return undefined;
      } else if (cells.length <= (headings.positions.get('OUTGOING') ?? 0))
        unused.add(line, 'It ends before the column of the outgoing trunk.');
      else if (cells.slice(headings.cells.length).some((cell) => cell !== ''))
        unused.add(line, 'It has more cells than there are headings.');
      else if (!isSameValue(cells, headings.cells)) calls.push(writtenCallIn(row, headings.positions));
    }
    if (calls.length > MOST_COMPARED) break;
  }
  if (!headings) return undefined;
  const { cells, positions } = headings;
  const columns = [...positions].map(([use, position]) => ({ use, heading: cells[position] ?? '' }));
  return { format: 'TABLE', columns, calls };
}
