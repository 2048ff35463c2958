import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import type { Filters, Operation } from '../../contract/operation.ts';
import { call, send, type Arguments } from './client.ts';
import { caughtUp, eventCount } from './live.ts';
import { inScope, useScope } from './scope.ts';

export type Write<Reply, Input, Params, Filter extends Filters> = UseMutationResult<
  Reply,
  Error,
  Arguments<Input, Params, Filter>
>;

const CHANGES = { id: 'changes' };

/** A change. It settles once the lists on the page show it. Changes are sent one at a time, in the order made. */
export function useWrite<Reply, Input, Params, Filter extends Filters>(
  operation: Operation<Reply, unknown, Input, Params, Filter>,
): Write<Reply, Input, Params, Filter> {
  const scope = useScope();
  return useMutation({
    scope: CHANGES,
    mutationFn: async (given: Arguments<Input, Params, Filter>) => {
      const seen = eventCount.get();
      const reply = await call(inScope(scope, operation), given);
      await caughtUp(seen, scope);
      return reply;
    },
  });
}

/** Waits until the changes that have been made so far are saved or refused. */
export function useEarlierChanges(): () => Promise<void> {
  return useMutation({ scope: CHANGES, mutationFn: () => Promise.resolve() }).mutateAsync;
}

/** A request that changes nothing, made when the user asks for it. */
export function useRequest<Reply, Input, Params, Filter extends Filters>(
  operation: Operation<Reply, unknown, Input, Params, Filter>,
): Write<Reply, Input, Params, Filter> {
  return useMutation({ mutationFn: (given: Arguments<Input, Params, Filter>) => call(operation, given) });
}

export function useFileRequest(operation: Operation): UseMutationResult<Blob, Error, void> {
  return useMutation({ gcTime: 0, mutationFn: async () => (await send(operation, {})).blob() });
}
