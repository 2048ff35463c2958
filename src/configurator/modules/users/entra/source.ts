import type { EntraTenant } from '../../../../contract/identity/entra-tenant.ts';
import { applyChange, OBSERVED } from '../../../platform/changes/change.ts';
import { updateRow } from '../../../platform/database/rows.ts';
import { inSteps } from '../../../platform/in-steps.ts';
import { isLargeRemoval } from '../held-removal.ts';
import type { LoadingNeeds } from '../needs.ts';
import type { DirectorySource, ReadRequest, ReadResult } from '../sync/source.ts';
import { entryOf, isLeftOut } from './accounts.ts';
import { DeltaQuery, isExpiredLink, type Round } from './delta-query.ts';
import { GraphFault } from './graph-client.ts';
import { entraTenantStore, storedSecretOf } from './tenants.ts';

/** Each takes a request. With more newcomers than this, everyone is read instead. */
const MOST_LOOKED_UP = 100;

type Request = ReadRequest<EntraTenant>;

function readRound(query: DeltaQuery, { progress }: Request, since?: string): Promise<Round> {
  return query.round(since, ({ size }) => progress(size).then(() => true));
}

async function readEveryone(query: DeltaQuery, request: Request): Promise<ReadResult> {
  const { item, diff } = request;
  const { accounts, deltaLink } = await readRound(query, request);
  await inSteps(accounts, ([key, account]) => {
    if (!isLeftOut(account, item)) diff.compare(key, entryOf(key, account));
  });
  return { isFull: true, mark: deltaLink, columns: { lastResult: `All users: ${diff.inWords()}` } };
}

/** Undefined, with `diff` untouched, where everyone has to be read. */
async function readChanges(query: DeltaQuery, request: Request): Promise<ReadResult | undefined> {
  const { item, since, diff, progress } = request;
  const { accounts, deltaLink } = await readRound(query, request, since);

  // An account that is enabled again comes with only that change, and nothing is stored of it.
  const newcomers = [...accounts].filter(
    ([key, account]) => !diff.absent.has(key) && !isLeftOut(account, item),
  );
  if (newcomers.length > MOST_LOOKED_UP) return undefined;
  for (const [key, account] of newcomers) {
    const whole = await query.wholeAccount(key);
    if (whole) accounts.set(key, whole);
    // A user who has just been made may not be found yet, but came whole. Any other has been deleted since.
    else if (account.name === undefined || account.isEnabled === undefined) accounts.delete(key);
    await progress(accounts.size);
  }

  await inSteps(diff.absent.keys(), (key) => {
    if (!accounts.has(key)) diff.keep(key);
  });
  await inSteps(accounts, ([key, account]) => {
    if (!isLeftOut(account, item)) diff.compare(key, entryOf(key, account, diff.absent.get(key)));
  });
  // The link stayed while the removal was held, so the first round after it was declined brings it again.
  const isDeclined = (item.removalDeclinedAt ?? '') > (item.lastSyncAt ?? '');
  if (isDeclined && isLargeRemoval(diff)) await inSteps(diff.absent.keys(), (key) => diff.keep(key));
  return { isFull: false, mark: deltaLink, columns: { lastResult: `Changes: ${diff.inWords()}` } };
}

async function read(needs: LoadingNeeds, request: Request): Promise<ReadResult> {
  const { item, since } = request;
  const query = await DeltaQuery.open(needs, { ...item, clientSecret: await storedSecretOf(needs, item.id) });
  // Only a read of everyone can settle a held removal.
  if (since !== undefined && item.heldRemovals === 0) {
    try {
      const result = await readChanges(query, request);
      if (result) return result;
    } catch (error) {
      if (!isExpiredLink(error)) throw error;
    }
    // Or a removal that the full read holds would be asked again as soon as it was declined.
    await applyChange(needs, OBSERVED, ({ db }) => updateRow(db, 'entraTenant', item.id, { syncMark: null }));
  }
  return readEveryone(query, request);
}

export const entraSource: DirectorySource<EntraTenant> = {
  kind: 'entraTenant',
  store: entraTenantStore,
  journalAction: 'SYNC_ENTRA_TENANT',
  alarmName: 'Entra ID sync failed',
  Fault: GraphFault,
  read,
};
