import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { batchesOf, idsOf, isRecord } from '../../contract/collections.ts';
import { isEditable, type NamedReference } from '../../contract/kinds.ts';
import type { Operation } from '../../contract/operation.ts';
import type { ItemResult } from '../../contract/refusal.ts';
import type { ManyOperation } from '../../contract/resource.ts';
import { applyBatch } from '../../contract/safety/bulk.ts';
import { MOST_STEPS, type PreviewStep } from '../../contract/safety/impact.ts';
import { encode } from '../../contract/wire/encode.ts';
import { ApiError } from './api-error.ts';
import { isOffered } from './capabilities.ts';
import { call } from './client.ts';
import { caughtUp, eventCount } from './live.ts';
import { inScope, useScope, type Scope } from './scope.ts';

/** Few enough ids to fit in an address. */
const BATCH = 200;

/** The same action on several items: by an operation for many where the API has one, else one by one. */
export interface BulkStep {
  readonly items: readonly NamedReference[];
  /** One that takes no id creates an item, which `items` then only names. */
  readonly one: Operation;
  readonly many?: ManyOperation<unknown, unknown> | undefined;
  readonly body?: unknown;
}

export interface Outcome {
  readonly item: NamedReference;
  /** Undefined where it was done. */
  readonly refusal: ApiError | undefined;
}

/** Of work that is sent item by item. */
export interface Progress {
  readonly done: number;
  readonly total: number;
  readonly stop: () => void;
}

interface Work {
  readonly steps: readonly BulkStep[];
  /** The steps depend on each other, as moves do: the first refusal ends the work, and is thrown. */
  readonly isAllOrNone?: boolean;
}

async function resultsOf(
  { one, many, body }: BulkStep,
  ids: number[],
): Promise<Pick<ItemResult, 'id' | 'status' | 'description' | 'blockers'>[]> {
  try {
    if (many) return (await call(many, { where: { id: ids }, body })).results;
    for (const id of ids) await call(one, { params: one.params && { id }, body });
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

/** Past this many refusals, finding them one batch at a time would be slower than asking item by item. */
const MOST_BATCH_TRIES = 20;

function batchStepsOf({
  items,
  one,
  body,
}: BulkStep): (PreviewStep & { item: NamedReference })[] | undefined {
  const changes =
    one.body && (isRecord(body) && 'lock' in body ? { adminState: body.lock } : encode(one.body, body));
  const steps = items.flatMap((item) =>
    isEditable(item.kind) ? { item, kind: item.kind, id: one.params && item.id, body: changes } : [],
  );
  return steps.length === items.length ? steps : undefined;
}

/** One change, with one journal entry and one undo. What is refused is left out, and the rest is sent again. */
async function asBatch({ steps: bulkSteps, isAllOrNone }: Work): Promise<Outcome[] | undefined> {
  const parts = bulkSteps.map(batchStepsOf);
  const left = parts.flatMap((part) => part ?? []);
  if (
    parts.includes(undefined) ||
    left.length < 2 ||
    left.length > MOST_STEPS ||
    !(await isOffered(applyBatch))
  )
    return undefined;
  const refused: Outcome[] = [];
  while (left.length > 0) {
    if (refused.length === MOST_BATCH_TRIES) return undefined;
    try {
      await call(applyBatch, { body: { steps: left.map(({ item: _item, ...step }) => step) } });
      break;
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      const [field, index] = error.path;
      const [step] = field === 'steps' && typeof index === 'number' ? left.splice(index, 1) : [];
      if (!step) throw error;
      const { code, status, blockers } = error;
      const refusal = new ApiError(code, error.message.replace(/^steps\S*: /, ''), { status, blockers });
      if (isAllOrNone) throw refusal;
      refused.push({ item: step.item, refusal });
    }
  }
  return [...left.map(({ item }) => ({ item, refusal: undefined })), ...refused];
}

async function oneByOne(
  { steps, isAllOrNone }: Work,
  scope: Scope,
  report: (progress: Progress) => void,
): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  const total = steps.reduce((sum, { items }) => sum + items.length, 0);
  const stopping = new AbortController();
  for (const step of steps) {
    const scoped = { ...step, one: inScope(scope, step.one), many: step.many && inScope(scope, step.many) };
    for (const items of batchesOf(step.items, step.many ? BATCH : 1)) {
      if (total > items.length) report({ done: outcomes.length, total, stop: () => stopping.abort() });
      const results = stopping.signal.aborted ? undefined : await resultsOf(scoped, idsOf(items));
      for (const item of items) {
        const {
          status = 500,
          description = results ? 'The server did not say.' : 'You stopped before this one.',
          blockers,
        } = results?.find(({ id }) => id === item.id) ?? {};
        const refusal = status < 300 ? undefined : new ApiError('refused', description, { status, blockers });
        if (refusal && isAllOrNone) throw refusal;
        outcomes.push({ item, refusal });
      }
    }
  }
  return outcomes;
}

export interface Bulk {
  /** Unless it is all or none, it does not fail as a whole: each item has an outcome. */
  readonly send: (work: Work) => Promise<Outcome[]>;
  readonly progress: Progress | undefined;
}

export function useBulk(): Bulk {
  const scope = useScope();
  const [progress, setProgress] = useState<Progress>();
  const { mutateAsync: send } = useMutation({
    scope: { id: 'changes' },
    async mutationFn(work: Work) {
      const seen = eventCount.get();
      const outcomes =
        (scope.isPlan ? undefined : await asBatch(work)) ?? (await oneByOne(work, scope, setProgress));
      if (outcomes.some(({ refusal }) => !refusal)) await caughtUp(seen, scope);
      return outcomes;
    },
    onSettled: () => setProgress(undefined),
  });
  return { send, progress };
}
