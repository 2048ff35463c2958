import { byId, idsOf, omit } from '../../../contract/collections.ts';
import { archiveNodes } from '../../../contract/topology/archived-node.ts';
import { getCluster, listClusters, saveClusters, savePlaces } from '../../../contract/topology/cluster.ts';
import { createMesh, createStar, removeConnections } from '../../../contract/topology/connection.ts';
import type { Location, SaveLocations } from '../../../contract/topology/location.ts';
import {
  configureNode,
  lockNodes,
  moveNodes,
  removeNodes,
  webAddressOf,
} from '../../../contract/topology/node.ts';
import {
  detachPeerConnection,
  lockPeerConnections,
  removePeerConnections,
} from '../../../contract/topology/peer-connection.ts';
import { moveVoipPeers, removeVoipPeers } from '../../../contract/topology/voip-peer.ts';
import { quoted } from '../../../contract/wording.ts';
import { planMesh, planStar } from '../../../engine/connection-plan.ts';
import type { Change } from '../../platform/changes/change.ts';
import { getItem } from '../../platform/changes/subject.ts';
import { updateRow } from '../../platform/database/rows.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import { invalid, notFound, within } from '../../platform/refusal.ts';
import { lockHandlers, removeManyHandler, resourceHandlers } from '../../platform/resources/handlers.ts';
import { settingsHandlers } from '../../platform/resources/settings.ts';
import { checkReferences, createItem, type Store } from '../../platform/resources/store.ts';
import { archivedNodeStore } from './archived-nodes.ts';
import { clusterSubject, readClusters, replaceClusters, saveCluster } from './clusters.ts';
import { connectionStore } from './connections.ts';
import { nodeStore } from './nodes.ts';
import { detach, peerConnectionStore } from './peer-connections.ts';
import { qualitySettingsStore } from './quality.ts';
import { resourceGroupStore } from './resource-groups.ts';
import { checkInterfaceIsOn, routingInterfaceStore } from './routing-interfaces.ts';
import { buildConnections } from './star-and-mesh.ts';
import { voipPeerStore } from './voip-peers.ts';

async function saveLocations(
  change: Change,
  store: Store,
  table: 'node' | 'voipPeer',
  locations: readonly Location[],
): Promise<void> {
  const items = byId(await store.read(change.db, idsOf(locations)));
  for (const [index, { id, x, y }] of locations.entries()) {
    const item = items.get(id);
    if (!item) throw notFound(store.kind, id, [index, 'id']);
    change.changing(store, item);
    await updateRow(change.db, table, id, { x, y });
  }
}

export function locationHandler(operation: SaveLocations, store: Store, table: 'node' | 'voipPeer'): Handler {
  return handle(operation, ({ change, body }) =>
    change((current) => saveLocations(current, store, table, body)),
  );
}

const nodeHandlers = [
  // Creating a node may read its device, and is served with the devices.
  ...Object.values(omit(resourceHandlers(nodeStore), ['create'])),
  ...lockHandlers(lockNodes, nodeStore),
  removeManyHandler(removeNodes, nodeStore),
  locationHandler(moveNodes, nodeStore, 'node'),
  handle(configureNode, async ({ db, params }) => {
    const node = await getItem(db, nodeStore, params.id);
    const url = webAddressOf(node);
    if (url === undefined) throw invalid([], `Node ${quoted(node.name)} has no address.`);
    return { url };
  }),
  ...Object.values(resourceHandlers(routingInterfaceStore)),
];

export const detachHandler = handle(detachPeerConnection, ({ change, params, body }) =>
  change((current) => detach(current, params.id, body.name)),
);

const peerHandlers = [
  ...Object.values(resourceHandlers(voipPeerStore)),
  removeManyHandler(removeVoipPeers, voipPeerStore),
  locationHandler(moveVoipPeers, voipPeerStore, 'voipPeer'),
  ...Object.values(resourceHandlers(peerConnectionStore)),
  ...lockHandlers(lockPeerConnections, peerConnectionStore),
  removeManyHandler(removePeerConnections, peerConnectionStore),
  detachHandler,
];

const connectionHandlers = [
  ...Object.values(
    resourceHandlers(connectionStore, {
      nodeId: ({ directions }) => directions.map(({ sourceNodeId }) => sourceNodeId),
    }),
  ),
  removeManyHandler(removeConnections, connectionStore),
  handle(createStar, async (request) => {
    const { db, body } = request;
    await checkReferences(db, createStar.body, body);
    await checkInterfaceIsOn(db, body.nodeId, body.routingInterfaceId, ['routingInterfaceId']);
    return buildConnections(request, 'star', (wiring) => planStar(wiring, body));
  }),
  handle(createMesh, async (request) => {
    await checkReferences(request.db, createMesh.body, request.body);
    return buildConnections(request, 'mesh', (wiring) => planMesh(wiring, request.body.nodeIds));
  }),
];

const archiveHandlers = Object.values({
  ...resourceHandlers(archivedNodeStore),
  create: handle(archiveNodes, ({ change, body }) =>
    change(async (current) => {
      if (!Array.isArray(body)) return createItem(current, archivedNodeStore, body);
      const created = [];
      for (const [index, draft] of body.entries()) {
        created.push(await within([index], () => createItem(current, archivedNodeStore, draft)));
      }
      return created;
    }),
  ),
});

const clusterHandlers = [
  handle(listClusters, ({ db }) => readClusters(db)),
  handle(getCluster, async ({ db, params }) => {
    const found = (await readClusters(db)).find(({ key }) => key === params.id);
    if (!found) throw notFound('cluster', params.id);
    return found;
  }),
  handle(savePlaces, ({ change, body }) =>
    change(async (current) => {
      const stored = await clusterSubject.read(current.db);
      for (const [index, { id, x, y }] of body.clusters.entries()) {
        const found = stored.find(({ key }) => key === id);
        if (!found) throw notFound('cluster', id, ['clusters', index, 'id']);
        current.changing(clusterSubject, found);
        await updateRow(current.db, 'cluster', found.id, { x, y });
      }
      await within(['nodes'], () => saveLocations(current, nodeStore, 'node', body.nodes));
      await within(['voipPeers'], () => saveLocations(current, voipPeerStore, 'voipPeer', body.voipPeers));
    }),
  ),
  handle(saveClusters, ({ change, body }) =>
    change(async (current) => {
      await (Array.isArray(body) ? replaceClusters(current, body) : saveCluster(current, body));
      return readClusters(current.db);
    }),
  ),
];

export const topologyHandlers: Handler[] = [
  ...nodeHandlers,
  ...peerHandlers,
  ...connectionHandlers,
  ...Object.values(resourceHandlers(resourceGroupStore)),
  ...archiveHandlers,
  ...clusterHandlers,
  ...settingsHandlers(qualitySettingsStore),
];
