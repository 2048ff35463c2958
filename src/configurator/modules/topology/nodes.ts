import { idsOf } from '../../../contract/collections.ts';
import { isThirdParty } from '../../../contract/topology/node-platform.ts';
import { nodes, type Node } from '../../../contract/topology/node.ts';
import { canBeSynced } from '../../../contract/topology/sync.ts';
import { quoted } from '../../../contract/wording.ts';
import type { Change } from '../../platform/changes/change.ts';
import { rowsWhere, updateRow, type Row } from '../../platform/database/rows.ts';
import { invalid, Refusal, within } from '../../platform/refusal.ts';
import { checkNameIsFree } from '../../platform/resources/names.ts';
import { createItem, deleteOwned, tableStore, type StoreOf } from '../../platform/resources/store.ts';
import { inUse, usersOf } from '../../platform/resources/usage.ts';
import { leaveWindows } from '../maintenance/index.ts';
import { leaveClusters } from './clusters.ts';
import { changingConnectionsOf, connectionStore } from './connections.ts';
import { peerConnectionStore } from './peer-connections.ts';
import { routingInterfaceStore } from './routing-interfaces.ts';

const plain = tableStore(nodes, undefined, {
  parts: { routers: 'nodeRouter' },
  unmapped: ['routingInterfaces'],
});

export const nodeStore: StoreOf<typeof nodes> = {
  ...plain,

  read: async (db, ids) =>
    ((await plain.read(db, ids)) as (Node & Row<'node'>)[]).map(
      ({ status, statusDescription, ...fields }) => ({
        ...fields,
        operState: { status, description: statusDescription },
        isMonitored: fields.monitor !== 'NONE',
      }),
    ),

  async insert(change, { routingInterfaces, ...draft }) {
    const isImplied =
      draft.productType === 'UNDEFINED' && isThirdParty(draft.platform) && !change.isRestoring;
    const fields: typeof draft = isImplied ? { ...draft, productType: 'THIRD_PARTY' } : draft;
    const name = fields.name ?? fields.address;
    if (name === '') throw invalid(['name'], 'A node needs a name or an address.');
    await checkNameIsFree(change.db, 'node', { name });
    const monitor = fields.monitor ?? (canBeSynced(fields) ? 'REST' : 'NONE');
    if (!change.isRestoring) checkCanBeProbed({ monitor }, routingInterfaces);
    checkCanBeRead({ ...fields, monitor });
    const nodeId = await plain.insert(change, { ...fields, routingInterfaces, name, monitor });
    change.created(nodeStore, nodeId);
    for (const [index, own] of routingInterfaces.entries()) {
      await within(['routingInterfaces', index], () =>
        createItem(change, routingInterfaceStore, { ...own, nodeId }),
      );
    }
    return nodeId;
  },

  async save(change, edited, before) {
    if (edited.monitor !== before.monitor && !change.isRestoring)
      checkCanBeProbed(edited, await rowsWhere(change.db, 'routingInterface', 'nodeId', [edited.id]));
    checkCanBeRead(edited);
    if (edited.name !== before.name) change.outdates('peerConnection');
    if (edited.monitor !== before.monitor) change.outdates('connection');
    await plain.save(change, edited, before);
  },

  async beforeDelete(change, node) {
    if (node.adminState !== 'LOCKED') {
      throw new Refusal(
        'notLocked',
        `Node ${quoted(node.name)} may be carrying calls. Lock it before you delete it.`,
      );
    }
    await deleteParts(change, node);
    await leaveClusters(change, { kind: 'node', id: node.id });
    await leaveWindows(change, { kind: 'node', id: node.id });
    change.outdates('activeAlarm');
  },
};

export async function observeNodeState(
  change: Change,
  node: Node,
  { status, description }: Node['operState'],
): Promise<void> {
  if (status !== node.operState.status) await changingConnectionsOf(change, node.id);
  change.changing(nodeStore, node);
  await updateRow(change.db, 'node', node.id, { status, statusDescription: description });
}

function checkCanBeRead(node: Pick<Node, 'monitor' | 'address' | 'productType'>): void {
  if (node.monitor === 'REST' && !canBeSynced(node))
    throw invalid(['monitor'], 'Only a Mediant with an address can be monitored by REST.');
}

function checkCanBeProbed({ monitor }: Pick<Node, 'monitor'>, interfaces: readonly unknown[]): void {
  if (monitor === 'SIP_OPTIONS' && interfaces.length === 0)
    throw invalid(['monitor'], 'Add a routing interface first: that is where probes go.');
}

/** A node takes its connections, peer connections and interfaces with it, unless a rule or a group needs any of them. */
async function deleteParts(change: Change, { id, name }: Node): Promise<void> {
  const { db } = change;
  const users = await usersOf(db, { kind: 'node', id });
  const stores = [connectionStore, peerConnectionStore, routingInterfaceStore];
  const blockers = users.filter((user) => !stores.some(({ kind }) => kind === user.kind));
  for (const part of await rowsWhere(db, 'peerConnection', 'nodeId', [id])) {
    blockers.push(...(await usersOf(db, { kind: 'peerConnection', id: part.id })));
  }
  if (blockers.length > 0) throw inUse({ kind: 'node', id, name }, blockers);
  for (const store of stores) {
    const parts = await store.read(db, idsOf(users.filter(({ kind }) => kind === store.kind)));
    for (const part of parts) {
      await leaveWindows(change, { kind: store.kind, id: part.id });
      await deleteOwned<typeof part>(change, store, part);
    }
  }
}
