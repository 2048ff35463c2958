import { useSearchParams } from 'react-router';
import { containsText, useSearchText } from '../controls/search-box.tsx';
import { useChecked, type Checked } from '../selection/use-checked.ts';
import { useUrlNumber, useUrlText } from '../url-state.ts';
import type { Column } from './column.tsx';

export const PAGE_SIZE = 100;

export interface GridState {
  readonly search: string;
  /** A column's header. */
  readonly sortBy: string | undefined;
  readonly descending: boolean;
  /** From 1. */
  readonly page: number;
  readonly checked: Checked;
}

/** All of it is in the address: `q`, `sort` (with a minus to descend), `page` and `checked`. */
export function useGridState(): GridState {
  const sort = useUrlText('sort');
  const checked = useChecked();
  return {
    search: useSearchText(),
    sortBy: sort.replace(/^-/, '') || undefined,
    descending: sort.startsWith('-'),
    page: Math.max(1, useUrlNumber('page') ?? 1),
    checked,
  };
}

/** These say which rows are marked or open, not which are listed. */
const SELECTION_PARAMETERS = new Set(['checked', 'alarm', 'entry', 'edit']);

/** It changes when the user asks for other rows. */
export function useViewKey(): string {
  return [...useSearchParams()[0]].filter(([name]) => !SELECTION_PARAMETERS.has(name)).join();
}

const collator = new Intl.Collator(undefined, { numeric: true });

export function arranged<Row>(
  rows: readonly Row[],
  columns: readonly Column<Row>[],
  { search, sortBy, descending }: Pick<GridState, 'search' | 'sortBy' | 'descending'>,
): Row[] {
  const searched = columns.filter(({ isLeftOutOfSearch }) => !isLeftOutOfSearch);
  const found =
    search === ''
      ? [...rows]
      : rows.filter((row) =>
          containsText(
            searched.map(({ text }) => text(row)),
            search,
          ),
        );
  const column = columns.find(({ header }) => header === sortBy);
  if (!column) return found;
  const { sortValue = column.text } = column;
  return found.sort((one, other) => {
    const a = sortValue(one);
    const b = sortValue(other);
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const order =
      typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(String(a), String(b));
    return descending ? -order : order;
  });
}
