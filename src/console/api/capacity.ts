import type { UseQueryResult } from '@tanstack/react-query';
import { listLoads, type ElementLoad } from '../../contract/limits/load.ts';
import { useCan } from './capabilities.ts';
import { useAnswer } from './queries.ts';
import { useScope } from './scope.ts';

const REFRESH_MS = 2000;

/** An ARM counts no calls, and a plan has none. */
export function useHasLoads(): boolean {
  const { isPlan } = useScope();
  return useCan(listLoads) && !isPlan;
}

/** Each element that has a limit, with its calls. */
export function useLoads(enabled = true): UseQueryResult<ElementLoad[]> {
  return useAnswer(
    'network',
    listLoads,
    {},
    { enabled: useHasLoads() && enabled, refetchInterval: REFRESH_MS },
  );
}
