import { expect, test } from 'vitest';
import { startConfigurator } from '../../../testing/configurator.ts';

test('nodes, VoIP peers and clusters are moved as one change, all or none, with one undo', async () => {
  const api = await startConfigurator();
  const [node, peer] = [await api.node('Leeds', { x: 1, y: 1 }), await api.peer('Carrier', { x: 2, y: 2 })];
  await api.put('/topology/cluster', { id: 'north', name: 'North', nodes: [`node-${node.id}`], x: 3, y: 3 });
  const paths = [`node/${node.id}`, `voippeer/${peer.id}`, 'cluster/north'];
  const places = () => Promise.all(paths.map(async (path) => (await api.get(`/topology/${path}`)).x));
  const move = (peerId) =>
    api.send('PUT', '/ext/topology/location', {
      nodes: [{ id: node.id, x: 10, y: 0 }],
      voipPeers: [{ id: peerId, x: 20, y: 0 }],
      clusters: [{ id: 'north', x: 30, y: 0 }],
    });
  expect([(await move(999)).body.field, await places()]).toEqual(['voipPeers[0].id', [1, 2, 3]]);
  await move(peer.id);
  expect(await places()).toEqual([10, 20, 30]);
  await api.post(`/ext/journal/${(await api.journal())[0].id}/undo`);
  expect(await places()).toEqual([1, 2, 3]);
});
