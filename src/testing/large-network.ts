import { connectionStore } from '../configurator/modules/topology/connections.ts';
import { nodeStore } from '../configurator/modules/topology/nodes.ts';
import { peerConnectionStore } from '../configurator/modules/topology/peer-connections.ts';
import { voipPeerStore } from '../configurator/modules/topology/voip-peers.ts';
import { applyChange, OBSERVED } from '../configurator/platform/changes/change.ts';
import { createFrom } from '../configurator/platform/resources/store.ts';

/** Sites on a grid. Each has three VoIP peers, and three connections to sites near it: six edges for each node. */
export function largeNetwork(size: number) {
  const columns = Math.round(Math.sqrt(size * 1.5));
  const nodes = Array.from({ length: size }, (_, index) => ({
    name: `Site ${index + 1}`,
    x: (index % columns) * 460,
    y: Math.floor(index / columns) * 400,
  }));
  const peers = nodes.flatMap(({ x, y }, node) =>
    [-1, 0, 1].map((side) => ({ name: `Peer ${node * 3 + side + 2}`, node, x: x + side * 140, y: y + 150 })),
  );
  const connections = nodes.flatMap((_, from) =>
    [1, columns, columns + 1].map((step) => [from, (from + step) % size]),
  );
  return { nodes, peers, connections };
}

const hubsByRegion = {
  Nordics: 'Stockholm',
  Iberia: 'Madrid',
  Britain: 'London',
  Alps: 'Zurich',
  Benelux: 'Amsterdam',
  Gulf: 'Dubai',
  India: 'Mumbai',
  Japan: 'Tokyo',
  Oceania: 'Sydney',
  Brazil: 'São Paulo',
  Canada: 'Toronto',
  Texas: 'Dallas',
};

/**
 * 300 nodes with three VoIP peers each, and no places. Two cores join twelve hubs, each with 12 to 34 sites. Every
 * eighth site also connects to the next region's hub.
 */
export function regionalNetwork() {
  const names = ['Core East', 'Core West', ...Object.values(hubsByRegion)];
  const connections = [[0, 1]];
  const regions = Object.keys(hubsByRegion);
  for (const [index, region] of regions.entries()) {
    const [hub, nextHub] = [2 + index, 2 + ((index + 1) % regions.length)];
    connections.push([0, hub], [1, hub]);
    const sites = index === 0 ? 22 : 12 + 2 * ((index * 5) % 12);
    for (let site = 1; site <= sites; site++) {
      connections.push([hub, names.length]);
      if (site % 8 === 0) connections.push([nextHub, names.length]);
      names.push(`${region} ${site}`);
    }
  }
  const peers = names.flatMap((name, node) =>
    ['PBX', 'carrier', 'phones'].map((peer) => ({ name: `${name} ${peer}`, node })),
  );
  return { nodes: names.map((name) => ({ name })), peers, connections };
}

export function withoutPlaces({ nodes, peers, connections }) {
  const unplaced = (item) => ({ ...item, x: null, y: null });
  return { nodes: nodes.map(unplaced), peers: peers.map(unplaced), connections };
}

export function storeNetwork(storage, { nodes, peers, connections }) {
  return applyChange(storage, OBSERVED, async (change) => {
    const ids: number[] = [];
    for (const node of nodes)
      ids.push((await createFrom(change, nodeStore, { ...node, productType: 'SBC' })).id);
    for (const { node, trunk, ...peer } of peers) {
      const { id } = await createFrom(change, voipPeerStore, { ...peer, deviceType: 'SIP_TRUNK' });
      await createFrom(change, peerConnectionStore, {
        name: peer.name,
        nodeId: ids[node],
        voipPeerId: id,
        ...trunk,
      });
    }
    for (const [from, to] of connections) {
      await createFrom(change, connectionStore, {
        directions: [{ sourceNodeId: ids[from], destinationNodeId: ids[to] }],
      });
    }
  });
}

/** The same through the API, for a server that is running and must route on it. Gives the ids of the peer connections. */
export async function postNetwork(api, { nodes, peers, connections }) {
  const create = async (kind, bodies) =>
    (await api.post('/ext/batch', { steps: bodies.map((body) => ({ kind, body })) })).ids;
  const nodeIds = await create(
    'node',
    nodes.map((node) => ({ ...node, productType: 'SBC' })),
  );
  const peerIds = await create(
    'voipPeer',
    peers.map(({ name, x, y }) => ({ name, x, y, deviceType: 'SIP_TRUNK' })),
  );
  await create(
    'connection',
    connections.map(([from, to]) => ({
      connections: [{ srcNodeId: nodeIds[from], destNodeId: nodeIds[to] }],
    })),
  );
  return create(
    'peerConnection',
    peers.map(({ name, node }, index) => ({ name, nodeId: nodeIds[node], voipPeerId: peerIds[index] })),
  );
}
