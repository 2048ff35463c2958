import { Checkbox } from '@mui/material';
import { useRef, type MouseEvent, type ReactElement } from 'react';
import { useChecked } from '../selection/use-checked.ts';

export interface CheckableRow {
  readonly key: string;
  readonly name: string;
  /** What its box checks: its own item, or for a heading all the items under it. */
  readonly ids: readonly number[];
  /** It heads the rows that follow. */
  readonly isHeading?: boolean;
}

interface RowChecks {
  readonly isChecked: (row: CheckableRow) => boolean;
  /** With Shift, all rows from the one that was clicked last. */
  readonly toggle: (row: CheckableRow, event: MouseEvent) => void;
  readonly boxFor: (row: CheckableRow) => ReactElement;
}

export function useRowChecks(rows: readonly CheckableRow[]): RowChecks {
  const checked = useChecked();
  const lastKey = useRef<string>(undefined);
  const countIn = ({ ids }: CheckableRow): number => ids.filter((id) => checked.ids.has(id)).length;
  const isChecked = (row: CheckableRow): boolean => row.ids.length > 0 && countIn(row) === row.ids.length;

  function toggle(row: CheckableRow, { shiftKey }: MouseEvent): void {
    const ends = [lastKey.current, row.key].map((key) => rows.findIndex((one) => one.key === key));
    const between =
      shiftKey && !ends.includes(-1) ? rows.slice(Math.min(...ends), Math.max(...ends) + 1) : [];
    const toggled = new Set(
      [row, ...between.filter(({ isHeading }) => !isHeading)].flatMap(({ ids }) => ids),
    );
    lastKey.current = row.key;
    checked.set(
      isChecked(row)
        ? [...checked.ids].filter((id) => !toggled.has(id))
        : new Set([...checked.ids, ...toggled]),
    );
  }

  function boxFor(row: CheckableRow): ReactElement {
    const isPartly = !isChecked(row) && countIn(row) > 0;
    return (
      <Checkbox
        size="small"
        checked={isChecked(row)}
        indeterminate={isPartly}
        disabled={row.ids.length === 0}
        slotProps={{
          input: {
            'aria-label': `Select ${row.name}`,
            ref: (input: HTMLInputElement | null) => {
              if (input) input.indeterminate = isPartly;
            },
          },
        }}
        onClick={(event) => {
          event.stopPropagation();
          toggle(row, event);
        }}
        sx={{ p: '3px' }}
      />
    );
  }

  return { isChecked, toggle, boxFor };
}
