import type { z } from 'zod';
import type { Named } from '../../contract/collections.ts';
import type { CallerRole } from '../../contract/role.ts';
import type { PreviewStep } from '../../contract/safety/impact.ts';
import { encode } from '../../contract/wire/encode.ts';
import { wirePath } from '../../contract/wire/field-path.ts';
import type { Change } from '../platform/changes/change.ts';
import { getItem } from '../platform/changes/subject.ts';
import { decodeInSteps } from '../platform/http/decode-in-steps.ts';
import { finished, pacing } from '../platform/in-steps.ts';
import { invalid, within } from '../platform/refusal.ts';
import { checkVersion } from '../platform/resources/check-version.ts';
import { ONLY_ROW } from '../platform/resources/settings.ts';
import { createItem, deleteItem, updateItem } from '../platform/resources/store.ts';
import { checkMayChange, editableStores, itemStoreOf } from './editable-stores.ts';

/** The steps of a preview or a batch. Each is checked and done as its own request would be. */

/** Gives the id of each step's item, and the steps as the journal may keep them: without secrets. */
export async function takeSteps(
  change: Change,
  steps: readonly PreviewStep[],
  role: CallerRole | undefined,
): Promise<{ ids: number[]; shown: PreviewStep[] }> {
  const pause = pacing();
  const ids: number[] = [];
  const shown: PreviewStep[] = [];
  await change.orders.renumberingOnce(async () => {
    for (const [index, step] of steps.entries()) {
      const { id, body } = await within(['steps', index], () => take(change, step, role));
      ids.push(id);
      shown.push({ ...step, body });
      await pause();
    }
  });
  return { ids, shown };
}

async function take(
  change: Change,
  { kind, id, body, version }: PreviewStep,
  role: CallerRole | undefined,
): Promise<{ id: number; body?: unknown }> {
  const store = editableStores[kind];
  const itemStore = itemStoreOf(kind);
  async function write(
    schema: z.ZodType<object>,
    work: (value: object) => Promise<Named>,
  ): Promise<{ id: number; body: unknown }> {
    const decoded = await finished(decodeInSteps(schema, body));
    if (!decoded.ok)
      throw invalid(['body'], `${wirePath(schema, decoded.problem.path)}: ${decoded.problem.message}`);
    return { id: (await work(decoded.value)).id, body: encode(schema, decoded.value) };
  }
  const itemId = itemStore && id !== undefined ? id : ONLY_ROW;
  async function checkIsCurrent(): Promise<void> {
    if (version !== undefined)
      await checkVersion(change.db, store, await getItem(change.db, store, itemId), version);
  }
  if (itemStore && id === undefined) {
    checkMayChange(role, kind);
    return write(itemStore.draft, (draft) => createItem(change, itemStore, draft));
  }
  if (itemStore && id !== undefined && body === undefined) {
    checkMayChange(role, kind);
    await checkIsCurrent();
    await deleteItem(change, itemStore, id);
    return { id };
  }
  // Before the body is read, a role is refused that may not even lock.
  checkMayChange(role, kind, ['adminState']);
  await checkIsCurrent();
  return write(store.changes, (changes) => {
    checkMayChange(
      role,
      kind,
      Object.entries(changes).flatMap(([field, value]) => (value === undefined ? [] : field)),
    );
    return updateItem(change, store, itemId, changes);
  });
}
