import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { isEditable, type NamedReference } from '../../contract/kinds.ts';
import type { IdParams, Operation } from '../../contract/operation.ts';
import { applyBatch } from '../../contract/safety/bulk.ts';
import type { PreviewStep } from '../../contract/safety/impact.ts';
import { encode } from '../../contract/wire/encode.ts';
import { clipped, counted, titled } from '../../contract/wording.ts';
import { ApiError } from './api-error.ts';
import { isOffered } from './capabilities.ts';
import { call } from './client.ts';
import { caughtUp, eventCount } from './live.ts';
import { inScope, useScope, type Scope } from './scope.ts';

type Update = Operation<unknown, unknown, unknown, IdParams>;

/** An item with its new name, and the operation that saves it. */
export interface Rename extends NamedReference {
  readonly update: Update;
}

export interface UpdateWithRenames {
  readonly item: Rename;
  readonly body: object;
  readonly version: string | undefined;
  /** The links that are named after the item. */
  readonly links: readonly Rename[];
}

async function asBatch({ item, body, version, links }: UpdateWithRenames): Promise<void> {
  const stepOf = ({ kind, id, update }: Rename, changes: object, version?: string): PreviewStep[] =>
    isEditable(kind) && update.body
      ? [{ kind, id, version, body: encode(update.body, changes, { withSecrets: true }) }]
      : [];
  const steps = [
    ...stepOf(item, body, version),
    ...links.flatMap((link) => stepOf(link, { name: link.name })),
  ];
  const description = clipped(`Changed ${titled(item)}, and renamed ${counted(links.length, 'link')}`, 200);
  try {
    await call(applyBatch, { body: { steps, description } });
  } catch (error) {
    if (!(error instanceof ApiError) || error.path[0] !== 'steps' || error.path[1] !== 0) throw error;
    // The form shows a refusal of its own item at the field.
    const { code, message, status, blockers, edits, path } = error;
    throw new ApiError(code, message, { status, blockers, edits, path: path.slice(2) });
  }
}

/** A link's refusal is given back and not thrown, since by then the item itself is saved. */
async function oneByOne({ item, body, version, links }: UpdateWithRenames, scope: Scope): Promise<string[]> {
  await call(inScope(scope, item.update), { params: { id: item.id }, body, version });
  const refusals: string[] = [];
  for (const { id, name, update } of links)
    await call(inScope(scope, update), { params: { id }, body: { name } }).catch((error: unknown) => {
      if (!(error instanceof ApiError)) throw error;
      refusals.push(error.message);
    });
  return refusals;
}

/** One change where the server has batches. Elsewhere a link can be refused alone, and the result says why. */
export function useUpdateWithRenames(): UseMutationResult<string[], Error, UpdateWithRenames> {
  const scope = useScope();
  return useMutation({
    scope: { id: 'changes' },
    async mutationFn(update) {
      const seen = eventCount.get();
      const isBatch = !scope.isPlan && (await isOffered(applyBatch));
      const refusals = isBatch ? await asBatch(update).then(() => []) : await oneByOne(update, scope);
      await caughtUp(seen, scope);
      return refusals;
    },
  });
}
