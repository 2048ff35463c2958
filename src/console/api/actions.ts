import { useQuery } from '@tanstack/react-query';
import { getAction, type Action } from '../../contract/action.ts';
import { call } from './client.ts';

const POLL_MS = 250;

/** Follows long work to its end. Undefined until there is an action and its first answer has come. */
export function useAction(id: number | undefined): Action | undefined {
  return useQuery({
    queryKey: ['action', id],
    queryFn: ({ signal }) => call(getAction, { params: { id: id ?? 0 } }, signal),
    enabled: id !== undefined,
    refetchInterval: ({ state }) => (state.data && state.data.state !== 'RUNNING' ? false : POLL_MS),
  }).data;
}
