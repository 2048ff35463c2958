import type { z } from 'zod';
import type { Impact, PreviewStep } from '../../../contract/safety/impact.ts';
import type { CallerRole } from '../../../contract/role.ts';
import { wirePath } from '../../../contract/wire/field-path.ts';
import { withChanges } from '../../../engine/configuration-changes.ts';
import { compileInSteps, type Network } from '../../../engine/network.ts';
import { impactOf } from '../../../engine/replay/impact.ts';
import { changesIn, type NetworkNeeds } from '../../modules/network/index.ts';
import { savedCallStore } from '../../modules/routing/index.ts';
import { dryRunChange, type Change } from '../../platform/changes/change.ts';
import { decodeInSteps } from '../../platform/http/decode-in-steps.ts';
import { finished } from '../../platform/in-steps.ts';
import { invalid, within } from '../../platform/refusal.ts';
import { ONLY_ROW } from '../../platform/resources/settings.ts';
import { createItem, deleteItem, updateItem } from '../../platform/resources/store.ts';
import type { RecentCalls } from '../../telemetry/calls/index.ts';
import { checkMayChange, editableStores, itemStoreOf } from '../editable-stores.ts';
import { undo } from '../undo/index.ts';

export interface PreviewNeeds extends NetworkNeeds {
  readonly recentCalls: RecentCalls;
}

/** The network as it is, and as the work would leave it. The work is really done, and then rolled back. */
async function beforeAndAfter(
  needs: PreviewNeeds,
  work: (change: Change) => Promise<unknown>,
): Promise<{ now: Network; then: Network }> {
  const { transitions, now } = await dryRunChange(needs, async (change) => {
    const current = await needs.network.latest();
    await work(change);
    return { transitions: await change.transitions(), now: current };
  });
  // Registrations change in place, and a dry run must not alter them.
  const changes = changesIn({ transitions }).filter(({ kind }) => kind !== 'registeredUser');
  return { now, then: await finished(compileInSteps(withChanges(now.configuration, changes), now)) };
}

async function compared({ db, recentCalls }: PreviewNeeds, before: Network, after: Network): Promise<Impact> {
  return finished(
    impactOf(before, after, await recentCalls.read(), await savedCallStore.read(db), new Date()),
  );
}

async function take(
  change: Change,
  { kind, id, body }: PreviewStep,
  role: CallerRole | undefined,
): Promise<unknown> {
  const store = editableStores[kind];
  const itemStore = itemStoreOf(kind);
  checkMayChange(role, store);
  const read = async <Value>(schema: z.ZodType<Value>): Promise<Value> => {
    const decoded = await finished(decodeInSteps(schema, body));
    if (decoded.ok) return decoded.value;
    throw invalid(['body'], `${wirePath(schema, decoded.problem.path)}: ${decoded.problem.message}`);
  };
  if (!itemStore) return updateItem(change, store, ONLY_ROW, await read(store.changes));
  if (id === undefined) return createItem(change, itemStore, await read(itemStore.draft));
  return body === undefined
    ? deleteItem(change, itemStore, id)
    : updateItem(change, store, id, await read(store.changes));
}

export async function impactOfSteps(
  needs: PreviewNeeds,
  steps: readonly PreviewStep[],
  role: CallerRole | undefined,
): Promise<Impact> {
  const { now, then } = await beforeAndAfter(needs, async (change) => {
    for (const [index, step] of steps.entries())
      await within(['steps', index], () => take(change, step, role));
  });
  return compared(needs, now, then);
}

export async function impactOfEntry(
  needs: PreviewNeeds,
  entryId: number,
  role: CallerRole | undefined,
): Promise<Impact> {
  const { now, then: withoutIt } = await beforeAndAfter(needs, (change) => undo(change, entryId, role));
  return compared(needs, withoutIt, now);
}
