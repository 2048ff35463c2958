import { randomUUID } from 'node:crypto';
import { omit, pick, type Named } from '../../../contract/collections.ts';
import { keyOf } from '../../../contract/kinds.ts';
import { isOffline, NOT_PLANNED, plannedKinds, type PlannedKind } from '../../../contract/planning.ts';
import { referencesIn, withReferences } from '../../../contract/wire/references.ts';
import { quoted } from '../../../contract/wording.ts';
import { credentialStore } from '../../modules/access/index.ts';
import {
  connectionStore,
  nodeStore,
  peerConnectionStore,
  routingInterfaceStore,
  voipPeerStore,
} from '../../modules/topology/index.ts';
import { applyChange, type Change } from '../../platform/changes/change.ts';
import { getItem } from '../../platform/changes/subject.ts';
import type { Database } from '../../platform/database/database.ts';
import { deleteWhere, rowsById, untyped, updateRow, type Row } from '../../platform/database/rows.ts';
import type { Exchange } from '../../platform/http/handler.ts';
import { pacing } from '../../platform/in-steps.ts';
import { createFrom, createItem, updateItem } from '../../platform/resources/store.ts';
import { fieldsThatDiffer } from '../../platform/resources/version.ts';
import { copyIntoPlan, liveRowsOf, type Rows } from './import.ts';
import { changePlan, plannedStores } from './plan.ts';

/** The live id of each item that was only in the plan, by its key there. */
export type LiveIds = Map<string, number>;

export interface Parts {
  readonly items: Record<PlannedKind, Named[]>;
  readonly credentials: readonly Row<'credential'>[];
}

async function partsOf(planDb: Database, id: number): Promise<Parts> {
  const node = await getItem(planDb, nodeStore, id);
  const own = <Item extends { readonly nodeId: number }>(items: Item[]): Item[] =>
    items.filter(({ nodeId }) => nodeId === id);
  const peerConnection = own(await peerConnectionStore.read(planDb));
  return {
    credentials: await rowsById(planDb, 'credential', [node.credentialsId ?? 0]),
    items: {
      node: [node],
      routingInterface: own(await routingInterfaceStore.read(planDb)),
      voipPeer: await voipPeerStore.read(planDb, [
        ...new Set(peerConnection.flatMap(({ voipPeerId }) => voipPeerId ?? [])),
      ]),
      peerConnection,
      connection: (await connectionStore.read(planDb)).filter(({ directions }) =>
        directions.some(({ sourceNodeId }) => sourceNodeId === id),
      ),
    },
  };
}

/** Creates what is new and updates the rest. It deletes nothing. A connection to a node that is not live waits for that node. */
export async function makeLive(
  change: Change,
  { items, credentials }: Parts,
  liveIds: LiveIds,
): Promise<void> {
  const accountIds = new Map<unknown, number>();
  for (const credential of credentials) {
    const password = change.vault.open(credential.sealedPassword);
    accountIds.set(
      credential.id,
      (await createFrom(change, credentialStore, { ...credential, password })).id,
    );
  }
  const pause = pacing();
  change.isRestoring = true;
  for (const kind of plannedKinds) {
    const store = plannedStores[kind];
    for (const planned of items[kind]) {
      await pause();
      const credentialsId = 'credentialsId' in planned ? accountIds.get(planned.credentialsId) : undefined;
      const item = {
        ...withReferences(
          store.item,
          omit(planned, NOT_PLANNED),
          (reference) => liveIds.get(keyOf(reference)) ?? reference.id,
        ),
        ...(credentialsId !== undefined && { credentialsId }),
      };
      if (referencesIn(store.item, item).some(isOffline)) continue;
      const [live] = isOffline(planned) ? [] : await store.read(change.db, [planned.id]);
      if (live)
        await updateItem(
          change,
          store,
          live.id,
          pick(store.changes.parse(item), fieldsThatDiffer(store, live, item) as never[]),
        );
      else
        liveIds.set(
          keyOf({ kind, id: planned.id }),
          (await createItem(change, store, store.draft.parse(item))).id,
        );
    }
  }
}

const referringColumns = [
  ['connection', 'sourceNodeId', 'node'],
  ['connection', 'destinationNodeId', 'node'],
  ['connection', 'sourceInterfaceId', 'routingInterface'],
  ['connection', 'destinationInterfaceId', 'routingInterface'],
  ['peerConnection', 'voipPeerId', 'voipPeer'],
] as const;

export async function exportToLive(exchange: Exchange, id: number): Promise<string> {
  const parts = await partsOf(exchange.planDb, id);
  const name = quoted(parts.items.node[0]?.name ?? '');
  const liveIds: LiveIds = new Map();
  await applyChange(exchange, exchange.actor, async (change) => {
    await makeLive(change, parts, liveIds);
    change.headline = { action: 'EXPORT_NODE', description: `Exported node ${name} from the plan` };
  });

  const rows = await liveRowsOf(exchange.db, [liveIds.get(keyOf({ kind: 'node', id })) ?? id]);
  await replaceInPlan(exchange, parts, liveIds, rows);
  return `Node ${name} is live.`;
}

/** In the plan, the live copies take the place of what they were made from. */
export async function replaceInPlan(
  exchange: Exchange,
  parts: Parts,
  liveIds: LiveIds,
  rows: Rows,
): Promise<void> {
  const replaced = plannedKinds
    .flatMap((kind) => parts.items[kind].map((item) => ({ kind, id: item.id })))
    .filter((reference) => liveIds.has(keyOf(reference)));
  await changePlan(exchange, async (change) => {
    const { db } = change;
    for (const old of replaced) await updateRow(db, old.kind, old.id, { name: randomUUID() });
    await copyIntoPlan(change, rows);
    for (const old of replaced.toReversed()) {
      for (const [table, column] of referringColumns.filter(([, , kind]) => kind === old.kind))
        await untyped(db)
          .updateTable(table)
          .set({ [column]: liveIds.get(keyOf(old)) })
          .where(column, '=', old.id)
          .execute();
      await deleteWhere(db, old.kind, 'id', old.id);
    }
  });
}
