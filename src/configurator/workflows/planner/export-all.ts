/** Makes every difference of the plan live, deletions included, as one change. */
import { createHash, randomUUID } from 'node:crypto';
import type { z } from 'zod';
import { idsOf, type Named } from '../../../contract/collections.ts';
import type { ChangedItem } from '../../../contract/journal.ts';
import { keyOf } from '../../../contract/kinds.ts';
import { plannedKinds, type exportPlan, type PlannedKind } from '../../../contract/planning.ts';
import type { Differences } from '../../../contract/safety/bulk.ts';
import { clipped } from '../../../contract/wording.ts';
import type { Change } from '../../platform/changes/change.ts';
import type { Database } from '../../platform/database/database.ts';
import { rowsById, updateRow } from '../../platform/database/rows.ts';
import type { Exchange } from '../../platform/http/handler.ts';
import { invalid, Refusal } from '../../platform/refusal.ts';
import { inUse, usersOf } from '../../platform/resources/usage.ts';
import { differencesIn, headlineOfBatch } from '../bulk/index.ts';
import { removeAlone } from '../editable-stores.ts';
import { preview, type PreviewNeeds } from '../preview/index.ts';
import { makeLive, replaceInPlan, type LiveIds, type Parts } from './export.ts';
import { liveRowsOf } from './import.ts';
import { differencesFromLive, plannedStores, QUALITY } from './plan.ts';

type Difference = ChangedItem & { readonly kind: PlannedKind };
type Exported = z.output<NonNullable<typeof exportPlan.reply>>;

async function exportableDifferences(exchange: Exchange): Promise<Difference[]> {
  return ((await differencesFromLive(exchange)) as Difference[])
    .map((item) => ({ ...item, differences: item.differences.filter(({ field }) => field !== QUALITY) }))
    .filter(({ differences }) => differences.length > 0);
}

async function partsThatDiffer(planDb: Database, differences: readonly Difference[]): Promise<Parts> {
  const nodes = await rowsById(planDb, 'node');
  // A password that was typed in the plan is not listed as a difference.
  const withPassword = nodes.filter(({ credentialsId }) => credentialsId !== null);
  const read = (kind: PlannedKind, more: readonly Named[] = []): Promise<Named[]> =>
    plannedStores[kind].read(planDb, [
      ...new Set(idsOf([...differences.filter((item) => item.kind === kind), ...more])),
    ]);
  return {
    credentials: await rowsById(
      planDb,
      'credential',
      withPassword.flatMap(({ credentialsId }) => credentialsId ?? []),
    ),
    items: {
      node: await read('node', withPassword),
      routingInterface: await read('routingInterface'),
      voipPeer: await read('voipPeer'),
      peerConnection: await read('peerConnection'),
      connection: await read('connection'),
    },
  };
}

/** A user that the export deletes or changes is not in the way: in the plan it does without the item. */
async function checkDeletions(db: Database, differences: readonly Difference[]): Promise<void> {
  const exported = new Set(differences.map(keyOf));
  for (const { kind, id, name } of differences.filter(({ outcome }) => outcome === 'deleted')) {
    const users = (await usersOf(db, { kind, id })).filter((user) => !exported.has(keyOf(user)));
    if (users.length > 0) throw inUse({ kind, id, name }, users);
  }
}

/** Items may swap names, or take that of one which is deleted last. */
async function freeNames(change: Change, items: readonly Difference[]): Promise<void> {
  // All are read first, since a peer connection shows the name of its node.
  for (const { kind, id } of items)
    for (const item of await plannedStores[kind].read(change.db, [id]))
      change.changing(plannedStores[kind], item);
  for (const { kind, id, differences } of items)
    if (differences.some(({ field }) => field === 'Name'))
      await updateRow(change.db, kind, id, { name: randomUUID() });
}

/** Deleting comes first where it can, since a new item may have the name, the address or the ends of an old one. */
async function apply(change: Change, differences: readonly Difference[], parts: Parts): Promise<LiveIds> {
  await checkDeletions(change.db, differences);
  const stillUsed: Difference[] = [];
  const deleted = plannedKinds
    .toReversed()
    .flatMap((kind) => differences.filter((item) => item.kind === kind && item.outcome === 'deleted'));
  for (const item of deleted) {
    if ((await usersOf(change.db, item)).length > 0) stillUsed.push(item);
    else await removeAlone(change, plannedStores[item.kind], item.id);
  }
  await freeNames(change, [...stillUsed, ...differences.filter(({ outcome }) => outcome === 'updated')]);
  const liveIds: LiveIds = new Map();
  await makeLive(change, parts, liveIds);
  for (const { kind, id } of stillUsed) await removeAlone(change, plannedStores[kind], id);
  if (deleted.length > 0) change.outdates('activeAlarm');
  return liveIds;
}

export async function exportWholePlan(
  needs: PreviewNeeds,
  exchange: Exchange,
  asked: { readonly dryRun: boolean; readonly version?: string | undefined },
): Promise<Exported> {
  const differences = await exportableDifferences(exchange);
  const version = createHash('sha256').update(JSON.stringify(differences)).digest('base64url');
  if (asked.version !== undefined && asked.version !== version)
    throw new Refusal(
      'stale',
      'The plan or the live network has changed since the preview. Look at it again first.',
    );
  const parts = await partsThatDiffer(exchange.planDb, differences);
  let liveIds: LiveIds = new Map();

  async function work(change: Change): Promise<Differences & { description: string }> {
    liveIds = await apply(change, differences, parts);
    const transitions = await change.transitions();
    if (transitions.length === 0 && !asked.dryRun) throw invalid([], 'The plan has nothing to export.');
    const description = clipped(`Exported the plan: ${headlineOfBatch(transitions).description}`, 500);
    change.headline = { action: 'EXPORT_PLAN', description };
    return { description, ...(await differencesIn(change.db, transitions)) };
  }

  if (asked.dryRun) {
    const { result, impact } = await preview(needs, work);
    return { ...result, impact, version };
  }
  const result = await exchange.change(work);
  const liveIdsOf = async (kind: PlannedKind): Promise<number[]> =>
    (await rowsById(exchange.planDb, kind)).map(({ id }) => liveIds.get(keyOf({ kind, id })) ?? id);
  await replaceInPlan(exchange, parts, liveIds, {
    ...(await liveRowsOf(exchange.db, await liveIdsOf('node'))),
    voipPeer: await rowsById(exchange.db, 'voipPeer', await liveIdsOf('voipPeer')),
  });
  return { ...result, version };
}
