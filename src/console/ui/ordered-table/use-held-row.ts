/** A row that has been picked up, by pointer or by keyboard, and where it would land. */
import type { DndContextProps } from '@dnd-kit/core';
import { useState, type KeyboardEvent } from 'react';

export const ROW_HEIGHT = 40;

export interface Reordering<Row> {
  /**
   * The gap in which a row would land while held over another: 0 is above the first row. Undefined where it would
   * stay put.
   */
  readonly gapFor: (rows: readonly Row[], from: number, over: number) => number | undefined;
  /** Without it the order cannot be changed. */
  readonly onMove: ((rows: readonly Row[], from: number, gap: number) => void) | undefined;
}

/** The rows are kept as they were when one was picked up, so that nobody else's change moves them meanwhile. */
interface Held<Row> {
  readonly rows: readonly Row[];
  readonly from: number;
  readonly over: number;
  readonly isByPointer?: boolean;
}

interface HeldRow<Row> {
  readonly held: Held<Row> | undefined;
  readonly gap: number | undefined;
  readonly dragHandlers: DndContextProps;
  readonly onGripKey: (event: KeyboardEvent, index: number) => void;
  readonly release: (index: number) => void;
}

const stepsByKey: Record<string, number> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -10,
  PageDown: 10,
  Home: -Infinity,
  End: Infinity,
};

export function useHeldRow<Row>(latest: readonly Row[], { gapFor, onMove }: Reordering<Row>): HeldRow<Row> {
  const [held, setHeld] = useState<Held<Row>>();
  const rows = held?.rows ?? latest;
  const clamped = (index: number): number => Math.max(0, Math.min(rows.length - 1, index));
  const holdOver = (over: number): void =>
    setHeld((now) => (now && now.over !== clamped(over) ? { ...now, over: clamped(over) } : now));
  const overAt = (distance: number): number => clamped((held?.from ?? 0) + Math.round(distance / ROW_HEIGHT));

  function drop(over: number): void {
    const target = held && gapFor(rows, held.from, over);
    setHeld(undefined);
    if (held && target !== undefined) onMove?.(rows, held.from, target);
  }

  function onGripKey(event: KeyboardEvent, index: number): void {
    const step = stepsByKey[event.key];
    if (event.key === ' ' || event.key === 'Enter') {
      if (held) drop(held.over);
      else setHeld({ rows, from: index, over: index });
    } else if (held && step !== undefined) holdOver(held.over + step);
    else if (held && event.key === 'Escape') setHeld(undefined);
    else return;
    event.preventDefault();
  }

  return {
    held,
    gap: held && gapFor(rows, held.from, held.over),
    onGripKey,
    release: (index) => setHeld((now) => (now?.from === index ? undefined : now)),
    dragHandlers: {
      onDragStart({ active }) {
        const from = Number(active.data.current?.index);
        setHeld({ rows, from, over: from, isByPointer: true });
      },
      onDragMove: ({ delta }) => holdOver(overAt(delta.y)),
      onDragEnd: ({ delta }) => drop(overAt(delta.y)),
      onDragCancel: () => setHeld(undefined),
    },
  };
}
