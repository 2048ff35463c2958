import { useEffect, useMemo, useState, type HTMLAttributes } from 'react';
import { byId, type Identified } from '../../../contract/collections.ts';

const POINTER_REST_MS = 6000;

/** Whether someone is reading the rows: the grid is scrolled, or the pointer has lately moved over it. */
export function useIsReading(): [boolean, HTMLAttributes<HTMLElement>] {
  const [isScrolled, setScrolled] = useState(false);
  const [pointedAt, setPointedAt] = useState<number>();
  useEffect(() => {
    const timer = setTimeout(() => setPointedAt(undefined), POINTER_REST_MS);
    return () => clearTimeout(timer);
  }, [pointedAt]);
  return [
    isScrolled || pointedAt !== undefined,
    {
      // To the second, so that a moving pointer does not render the grid at every step.
      onPointerMove: ({ timeStamp }) => setPointedAt(Math.floor(timeStamp / 1000)),
      onPointerLeave: () => setPointedAt(undefined),
      onScrollCapture: ({ target }) => setScrolled((target as HTMLElement).scrollTop > 0),
    },
  ];
}

export interface FrozenRows<Row> {
  readonly rows: readonly Row[];
  /** The ids of rows that are kept in their place though they have left the list. */
  readonly removedIds: ReadonlySet<number>;
  /** How many new rows are being held back. */
  readonly waiting: number;
  readonly catchUp: () => void;
}

const NONE: ReadonlySet<number> = new Set();

/** While someone reads, rows keep their places and only their cells change. A new `view` is the reader's own doing, and shows at once. */
export function useFrozenRows<Row extends Identified>(
  latest: readonly Row[],
  isReading: boolean,
  view: string,
): FrozenRows<Row> {
  const [held, setHeld] = useState({ rows: latest, view });
  const isHolding = isReading && held.view === view && held.rows.length > 0;
  if (!isHolding && (held.rows !== latest || held.view !== view)) setHeld({ rows: latest, view });
  const merged = useMemo(() => {
    if (!isHolding || held.rows === latest) return { rows: latest, removedIds: NONE, waiting: 0 };
    const current = byId(latest);
    const removedIds = new Set(held.rows.filter(({ id }) => !current.has(id)).map(({ id }) => id));
    return {
      rows: held.rows.map((row) => current.get(row.id) ?? row),
      removedIds,
      waiting: latest.length - (held.rows.length - removedIds.size),
    };
  }, [isHolding, held, latest]);
  return { ...merged, catchUp: () => setHeld({ rows: latest, view }) };
}
