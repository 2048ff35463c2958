import { expect, test } from 'vitest';
import { linksRenamedWith } from './link-names.ts';

const between = (id, name, sourceNodeId, destinationNodeId) => ({
  id,
  name,
  directions: [{ sourceNodeId, destinationNodeId }],
});
const trunk = (id, name, nodeId) => ({ id, name, nodeId, voipPeerId: 1 });
const topology = {
  nodes: [
    { id: 1, name: 'Leeds' },
    { id: 2, name: 'York' },
  ],
  voipPeers: [{ id: 1, name: 'Carrier' }],
  connections: [
    between(1, 'Leeds – York', 1, 2),
    between(2, 'Leeds – York 2', 1, 2),
    between(3, 'Leeds – York spare', 1, 2),
    between(4, 'Hull – York', 1, 2),
  ],
  peerConnections: [trunk(1, 'Carrier (Leeds)', 1), trunk(2, 'Carrier (York)', 2), trunk(3, 'Carrier', 1)],
};
const namesAfter = (kind, name) => linksRenamedWith(topology, { kind, id: 1, name }).map((link) => link.name);

test('only names that were made from the element follow it, each to one that is free', () => {
  expect(namesAfter('node', 'Hull')).toEqual(['Hull – York 2', 'Hull – York 3', 'Carrier (Hull)']);
  expect(namesAfter('voipPeer', 'Telco')).toEqual(['Telco (Leeds)', 'Telco (York)']);
  expect(namesAfter('node', 'Leeds')).toEqual([]);
});
