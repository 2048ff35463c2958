import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { batchesOf } from '../../contract/collections.ts';
import type { NamedReference } from '../../contract/kinds.ts';
import type { IdParams, Operation } from '../../contract/operation.ts';
import type { ItemResult } from '../../contract/refusal.ts';
import type { ManyOperation } from '../../contract/resource.ts';
import { ApiError } from './api-error.ts';
import { call } from './client.ts';
import { caughtUp, eventCount } from './live.ts';
import { inScope, useScope, type Scope } from './scope.ts';

/** Few enough ids to fit in an address. */
const BATCH = 200;

/** The same action on several items: by an operation for many where the API has one, else one by one. */
export interface BulkStep {
  readonly items: readonly NamedReference[];
  readonly one: Operation<unknown, unknown, unknown, IdParams>;
  readonly many?: ManyOperation<unknown, unknown> | undefined;
  readonly body?: unknown;
}

export interface Outcome {
  readonly item: NamedReference;
  /** Undefined where it was done. */
  readonly refusal: ApiError | undefined;
}

async function resultsOf(
  { one, many, body }: BulkStep,
  ids: number[],
): Promise<Pick<ItemResult, 'id' | 'status' | 'description' | 'blockers'>[]> {
  try {
    if (many) return (await call(many, { where: { id: ids }, body })).results;
    for (const id of ids) await call(one, { params: { id }, body });
    return ids.map((id) => ({ id, status: 200, description: '' }));
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    return ids.map((id) => ({
      id,
      status: error.status || 500,
      description: error.message,
      blockers: [...error.blockers],
    }));
  }
}

async function run(steps: readonly BulkStep[], scope: Scope): Promise<Outcome[]> {
  const seen = eventCount.get();
  const outcomes: Outcome[] = [];
  for (const step of steps) {
    for (const items of batchesOf(step.items, step.many ? BATCH : 1)) {
      const results = await resultsOf(
        { ...step, one: inScope(scope, step.one), many: step.many && inScope(scope, step.many) },
        items.map(({ id }) => id),
      );
      for (const item of items) {
        const {
          status = 500,
          description = 'The server did not say.',
          blockers,
        } = results.find(({ id }) => id === item.id) ?? {};
        outcomes.push({
          item,
          refusal: status < 300 ? undefined : new ApiError('refused', description, { status, blockers }),
        });
      }
    }
  }
  if (outcomes.some(({ refusal }) => !refusal)) await caughtUp(seen, scope);
  return outcomes;
}

/** It does not fail as a whole: each item has an outcome. */
export function useBulk(): UseMutationResult<Outcome[], Error, readonly BulkStep[]> {
  const scope = useScope();
  return useMutation({ mutationFn: (steps) => run(steps, scope) });
}
