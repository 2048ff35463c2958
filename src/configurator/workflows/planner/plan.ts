/** The plan is a second database with the same tables, so the topology's own code runs on it and no live call can see it. */
import { byId, idsOf, omit, type Named } from '../../../contract/collections.ts';
import { labelOf } from '../../../contract/enumeration.ts';
import type { ChangedItem } from '../../../contract/journal.ts';
import { keyOf, nounOf, type NameOf, type Reference } from '../../../contract/kinds.ts';
import { isOffline, NOT_PLANNED, plannedKinds, type PlannedKind } from '../../../contract/planning.ts';
import type { Connection } from '../../../contract/topology/connection.ts';
import type { PeerConnection } from '../../../contract/topology/peer-connection.ts';
import { grade, type Grade } from '../../../contract/topology/state.ts';
import { referencesIn } from '../../../contract/wire/references.ts';
import { capitalized } from '../../../contract/wording.ts';
import { compile, type Network } from '../../../engine/network.ts';
import type { NetworkNeeds } from '../../modules/network/index.ts';
import {
  connectionStore,
  nodeStore,
  peerConnectionStore,
  qualitySettingsStore,
  routingInterfaceStore,
  voipPeerStore,
} from '../../modules/topology/index.ts';
import { applyChange, OBSERVED, type Change } from '../../platform/changes/change.ts';
import { SINGLE_SERVER } from '../../platform/changes/cluster-sync.ts';
import { ChangeFeed } from '../../platform/changes/feed.ts';
import { changedItemOf } from '../../platform/changes/journal-entry.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import type { Database, WritableDatabase } from '../../platform/database/database.ts';
import { insertRows, rowsById, updateRow } from '../../platform/database/rows.ts';
import { readSettings } from '../../platform/resources/settings.ts';
import type { Store } from '../../platform/resources/store.ts';

export const plannedStores = {
  node: nodeStore,
  routingInterface: routingInterfaceStore,
  voipPeer: voipPeerStore,
  peerConnection: peerConnectionStore,
  connection: connectionStore,
} as Record<PlannedKind, Store<Named, object, object>>;

/** A difference that cannot be exported, since live quality is measured. */
export const QUALITY = 'Quality';

/** A change to the plan is not journalled, since it changes nothing live. Browsers learn only that the plan is out of date. */
export async function changePlan<Result>(
  storage: Storage,
  work: (change: Change) => Promise<Result>,
): Promise<Result> {
  const { db, planDb } = storage;
  const groups = await db.selectFrom('normalizationGroup').select('id').execute();
  const quality = await db.selectFrom('qualitySettings').selectAll().executeTakeFirstOrThrow();
  const result = await applyChange(
    { ...storage, db: planDb, writer: planDb, feed: new ChangeFeed(), clusterSync: SINGLE_SERVER },
    OBSERVED,
    async (change) => {
      // Peer connections refer to normalization groups, which the plan has only as stand-ins, and links are graded by the live settings.
      const known = new Set(idsOf(await rowsById(change.db, 'normalizationGroup')));
      await insertRows(
        change.db,
        'normalizationGroup',
        groups
          .filter(({ id }) => !known.has(id))
          .map(({ id }) => ({ id, name: String(id), rules: [], firstMatch: false })),
      );
      await updateRow(change.db, 'qualitySettings', quality.id, quality);
      return work(change);
    },
  );
  await applyChange(storage, OBSERVED, (change) => {
    change.outdates('plan');
    return Promise.resolve();
  });
  return result;
}

export async function emptyPlan({ db }: Change): Promise<void> {
  for (const table of [...plannedKinds.toReversed(), 'credential', 'planDeletion'] as const)
    await db.deleteFrom(table).execute();
}

/** A node or a VoIP peer that was deleted in the plan would otherwise look like one that was never imported. */
export async function noteDeletion({ db }: Change, item: Reference): Promise<void> {
  if (isOffline(item) || (item.kind !== 'node' && item.kind !== 'voipPeer')) return;
  await db
    .insertInto('planDeletion')
    .values({ key: keyOf(item) })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

/** The live rules, on the plan's topology. */
export async function plannedNetwork({ planDb, network }: NetworkNeeds): Promise<Network> {
  const current = await network.latest();
  const topology = {
    nodes: await nodeStore.read(planDb),
    routingInterfaces: await routingInterfaceStore.read(planDb),
    peerConnections: await peerConnectionStore.read(planDb),
    connections: await connectionStore.read(planDb),
  };
  return compile({ ...current.configuration, ...topology }, current);
}

/** Gives a link the measurements that the thresholds grade so. */
export async function setGrade(
  db: WritableDatabase,
  kind: 'peerConnection' | 'connection',
  id: number,
  wanted: Grade,
): Promise<void> {
  const settings = await readSettings(db, qualitySettingsStore);
  const [mos, asr] = [settings.mos, settings.asr].map(
    ({ lowerThreshold, upperThreshold }) =>
      ({
        UNKNOWN: null,
        BAD: lowerThreshold * 0.8,
        FAIR: (lowerThreshold + upperThreshold) / 2,
        GOOD: upperThreshold,
      })[wanted],
  );
  await updateRow(db, kind, id, { mos, asr });
}

/** Something that is live and not in the plan counts only if it or its node was deleted there, or the plan has the nodes that it belongs to. */
export async function differencesFromLive({ db, planDb }: Storage): Promise<ChangedItem[]> {
  const found: ChangedItem[] = [];
  const names = new Map<string, string>(
    (await rowsById(db, 'normalizationGroup')).map(({ id, name }) => [
      keyOf({ kind: 'normalizationGroup', id }),
      name,
    ]),
  );
  const nameOf: NameOf = (kind, id) => names.get(keyOf({ kind, id })) ?? '';
  const plannedNodes = new Set(idsOf(await rowsById(planDb, 'node')));
  const deleted = new Set(
    (await planDb.selectFrom('planDeletion').select('key').execute()).map(({ key }) => key),
  );
  // It may have been imported again since.
  for (const id of plannedNodes) deleted.delete(keyOf({ kind: 'node', id }));
  const isDeleted = (item: Reference, owners: readonly Reference[]): boolean =>
    [item, ...owners].some((one) => deleted.has(keyOf(one))) ||
    (owners.length > 0 && owners.every(({ id }) => plannedNodes.has(id)));
  for (const kind of plannedKinds) {
    const subject = plannedStores[kind];
    const read = async (from: Database): Promise<Map<number, Named>> =>
      byId((await subject.read(from)).map((item) => omit(item, [...NOT_PLANNED, 'x', 'y'])));
    const live = await read(db);
    const planned = await read(planDb);
    for (const { id, name } of [...live.values(), ...planned.values()]) names.set(keyOf({ kind, id }), name);
    for (const id of new Set([...planned.keys(), ...live.keys()])) {
      const before = live.get(id);
      const after = planned.get(id);
      const owners = referencesIn(subject.item, before).filter((reference) => reference.kind === 'node');
      if (!after && !isDeleted({ kind, id }, owners)) continue;
      const item = changedItemOf({ subject, id, before, after, secrets: [] }, nameOf);
      const was = gradeIn(before);
      const is = gradeIn(after);
      if (before && after && was !== is)
        item.differences.push({ field: QUALITY, before: labelOf(grade, was), after: labelOf(grade, is) });
      if (before && after) item.differences.push(...namesakesIn(subject, before, after, nameOf));
      if (item.differences.length > 0) found.push(item);
    }
  }
  return found;
}

/** Differences are told by names, which would hide a move to another item of the same name. */
function namesakesIn(
  { item }: Pick<Store, 'item'>,
  before: Named,
  after: Named,
  nameOf: NameOf,
): ChangedItem['differences'] {
  const former = new Map(referencesIn(item, before).map(({ path, id }) => [path.join(), id]));
  return referencesIn(item, after).flatMap(({ kind, id, path }) => {
    const formerId = former.get(path.join()) ?? id;
    const name = nameOf(kind, id);
    return formerId !== id && nameOf(kind, formerId) === name
      ? { field: capitalized(nounOf(kind)), before: name, after: `${name} (another of that name)` }
      : [];
  });
}

function gradeIn(item: object | undefined): Grade {
  const { result, quality } = (item ?? {}) as Partial<
    Pick<Connection, 'result'> & Pick<PeerConnection, 'quality'>
  >;
  return result ?? quality?.result ?? 'UNKNOWN';
}
