import { useMemo } from 'react';
import type { BulkDialogs } from '../../../domain/resources/use-bulk-dialogs.tsx';
import { usePending } from '../../../ui/use-pending.ts';
import { stepsOf, type Move } from './moves.ts';

/** A list with the user's moves already made, and the way to make another. */
export function useMoves<List, Made extends Move>(
  saved: List,
  withMove: (list: List, move: Made) => List,
  bulk: BulkDialogs,
): [List, (move: Made) => Promise<void>] {
  const [pending, hold] = usePending<Made>();
  return [
    useMemo(() => pending.reduce(withMove, saved), [pending, saved, withMove]),
    (move) => hold(move, bulk.allOrNone(stepsOf(move))),
  ];
}
