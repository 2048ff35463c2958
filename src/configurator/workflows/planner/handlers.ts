import { createHash } from 'node:crypto';
import type { Identified, Named } from '../../../contract/collections.ts';
import { keyOf } from '../../../contract/kinds.ts';
import { filterValues } from '../../../contract/list-query.ts';
import type { IdParams } from '../../../contract/operation.ts';
import {
  clearPlan,
  exportNode,
  getPlan,
  importAll,
  importNode,
  importNodes,
  inPlan,
  isOffline,
  listDifferences,
  plan,
  type PlannedFields,
  type PlannedKind,
} from '../../../contract/planning.ts';
import type { Resource } from '../../../contract/resource.ts';
import { removeConnections } from '../../../contract/topology/connection.ts';
import { lockNodes, moveNodes, removeNodes } from '../../../contract/topology/node.ts';
import {
  lockPeerConnections,
  removePeerConnections,
  type PeerConnection,
} from '../../../contract/topology/peer-connection.ts';
import type { Grade } from '../../../contract/topology/state.ts';
import { moveVoipPeers, removeVoipPeers } from '../../../contract/topology/voip-peer.ts';
import { encode } from '../../../contract/wire/encode.ts';
import { referencesIn } from '../../../contract/wire/references.ts';
import { credentialStore } from '../../modules/access/index.ts';
import { detachHandler, locationHandler, voipPeerStore } from '../../modules/topology/index.ts';
import type { Change } from '../../platform/changes/change.ts';
import type { Database } from '../../platform/database/database.ts';
import { namesOf } from '../../platform/database/names.ts';
import { updateRow } from '../../platform/database/rows.ts';
import { handle, type Exchange, type Handler } from '../../platform/http/handler.ts';
import { invalid } from '../../platform/refusal.ts';
import { lockHandlers, removeManyHandler, resourceHandlers } from '../../platform/resources/handlers.ts';
import { freeName } from '../../platform/resources/names.ts';
import { createFrom, type Store } from '../../platform/resources/store.ts';
import { inUse, usersOf } from '../../platform/resources/usage.ts';
import { exportToLive } from './export.ts';
import { copyIntoPlan, liveRowsOf } from './import.ts';
import { changePlan, differencesFromLive, emptyPlan, noteDeletion, plannedStores, setGrade } from './plan.ts';

type PlanStore = Store<Named, PlannedFields, PlannedFields & { adminState?: never }>;

/** What the plan's own fields do, once the item is stored. */
async function applyPlanned(
  change: Change,
  kind: PlannedKind,
  item: Identified & PlannedFields & { readonly userName?: string },
  result: Grade | undefined,
): Promise<void> {
  if (result && (kind === 'connection' || kind === 'peerConnection'))
    await setGrade(change.db, kind, item.id, result);
  if (item.password === undefined) return;
  const account = await createFrom(change, credentialStore, {
    userName: item.userName || 'Admin',
    password: item.password,
    description: 'from the planner',
  });
  await updateRow(change.db, 'node', item.id, { credentialsId: account.id });
}

function planStoreOf(kind: PlannedKind): PlanStore {
  const live = plannedStores[kind];
  return {
    ...(live as PlanStore),
    ...(plan[kind] as Partial<Resource> as Partial<PlanStore>),
    async insert(change, { password, result, trunkType, ...fields }) {
      const draft = fields as Named & Partial<Pick<PeerConnection, 'voipPeerId'>>;
      if (kind === 'peerConnection' && draft.voipPeerId === null) {
        const peer = {
          name: await freeName(change.db, 'voipPeer', draft.name),
          deviceType: trunkType === 'TRUNK_GROUP' ? 'PSTN' : 'SIP_TRUNK',
        } as const;
        draft.voipPeerId = (await createFrom(change, voipPeerStore, peer)).id;
      }
      const id = await live.insert(change, draft);
      await applyPlanned(change, kind, { ...draft, id, password }, result);
      return id;
    },
    async save(change, edited, before) {
      await live.save(change, edited, before);
      await applyPlanned(
        change,
        kind,
        edited,
        edited.result === (before as PlannedFields).result ? undefined : edited.result,
      );
    },
    async afterDelete(change, item) {
      await live.afterDelete?.(change, item);
      await noteDeletion(change, { kind, id: item.id });
    },
    // Nothing in a plan carries calls, so nothing need be locked first.
    beforeDelete: (change, item) =>
      kind === 'routingInterface'
        ? undefined
        : live.beforeDelete?.(change, { ...item, adminState: 'LOCKED' } as Named),
  };
}

/** As the guide has it, what the live rules use stays in the plan. Lock it there to see the network without it. */
async function checkNoRuleUses(db: Database, { kind }: Store, ids: readonly unknown[]): Promise<void> {
  for (const id of ids.map(Number)) {
    const users = (await usersOf(db, { kind, id })).filter(
      (user) => user.kind === 'routingRule' || user.kind === 'policyRule',
    );
    if (users.length > 0)
      throw inUse(
        { kind, id, name: (await namesOf(db, [{ kind, id }])).get(keyOf({ kind, id })) ?? '' },
        users,
      );
  }
}

function onPlan({ operation, run }: Handler, store: Store): Handler {
  return {
    operation: inPlan.get(operation) ?? operation,
    async run(request) {
      if (operation.method === 'DELETE')
        await checkNoRuleUses(
          request.db,
          store,
          request.params ? [(request.params as IdParams).id] : filterValues(request.query, 'id'),
        );
      return run({ ...request, db: request.planDb, change: (work) => changePlan(request, work) });
    },
  };
}

function handlersFor(kind: PlannedKind, more: (store: PlanStore) => Handler[] = () => []): Handler[] {
  const store = planStoreOf(kind);
  const nodeIdsOf = (item: Named): number[] =>
    referencesIn(store.item, item)
      .filter((one) => one.kind === 'node')
      .map(({ id }) => id);
  return [...Object.values(resourceHandlers(store, { isOffline, nodeId: nodeIdsOf })), ...more(store)].map(
    (handler) => onPlan(handler, store),
  );
}

async function importFromLive(exchange: Exchange, nodeIds?: readonly number[]): Promise<void> {
  const rows = await exchange.writer.transaction().execute((db) => liveRowsOf(db, nodeIds));
  await changePlan(exchange, (change) => copyIntoPlan(change, rows));
}

export const plannerHandlers: Handler[] = [
  ...handlersFor('node', (store) => [
    ...lockHandlers(lockNodes, store),
    removeManyHandler(removeNodes, store),
    locationHandler(moveNodes, store, 'node'),
  ]),
  ...handlersFor('routingInterface'),
  ...handlersFor('voipPeer', (store) => [
    removeManyHandler(removeVoipPeers, store),
    locationHandler(moveVoipPeers, store, 'voipPeer'),
  ]),
  ...handlersFor('peerConnection', (store) => [
    ...lockHandlers(lockPeerConnections, store),
    removeManyHandler(removePeerConnections, store),
    detachHandler,
  ]),
  ...handlersFor('connection', (store) => [removeManyHandler(removeConnections, store)]),

  handle(getPlan, async ({ planDb, strictApi }) => {
    const read = async (kind: PlannedKind): Promise<Record<string, unknown>> =>
      Object.fromEntries(
        (await plannedStores[kind].read(planDb)).map((item) => [
          item.id,
          encode(plan[kind].item, item, { strict: strictApi }),
        ]),
      );
    const map = {
      nodes: await read('node'),
      routingInterfaces: await read('routingInterface'),
      voipPeers: await read('voipPeer'),
      peerConnections: await read('peerConnection'),
      internalPeerConnections: {},
      connections: await read('connection'),
    };
    return { ...map, hashCode: createHash('sha256').update(JSON.stringify(map)).digest().readInt32BE() };
  }),
  handle(clearPlan, (exchange) => changePlan(exchange, emptyPlan)),
  handle(importAll, (exchange) => importFromLive(exchange)),
  handle(importNode, (exchange) => importFromLive(exchange, [exchange.params.id])),
  handle(importNodes, (exchange) => {
    const ids = [...new Set([...exchange.body, ...filterValues(exchange.query, 'id').map(Number)])];
    if (ids.length === 0) throw invalid([], 'Name the nodes, as in [1, 2] or ?filter=(id=1;2).');
    return importFromLive(exchange, ids);
  }),
  handle(exportNode, async (exchange) => {
    // Done before the answer, so that a refusal reaches whoever asked.
    const description = await exportToLive(exchange, exchange.params.id);
    return exchange.actions.start(description, () => Promise.resolve(description));
  }),
  handle(listDifferences, differencesFromLive),
];
