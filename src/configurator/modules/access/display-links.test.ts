import { expect, test } from 'vitest';
import { clientFor } from '../../../testing/client.ts';
import { startConfigurator } from '../../../testing/configurator.ts';

async function linked(options = {}) {
  const api = await startConfigurator(options);
  const link = await api.post('/ext/displayLink', { name: 'NOC' });
  return {
    api,
    link,
    path: `/ext/displayLink/${link.id}`,
    display: clientFor(api.url, `Bearer ${link.key}`),
  };
}

test('a link shows the alarms until it is given views, and reads trunk figures only with that view', async () => {
  const { api, path, display } = await linked({ sample: true });
  await api.post('/ext/displayLink', { name: 'Other', views: [{ type: 'TRUNKS' }] });
  expect(await display.get('/ext/wall/views')).toEqual({
    views: [{ type: 'ALARMS', cluster: '' }],
    secondsPerView: 20,
  });
  await expect(display.get('/ext/wall/trunks')).rejects.toThrow('no view of trunk health');

  const edit = { views: [{ type: 'MAP' }, { type: 'TRUNKS' }], secondsPerView: 30 };
  await api.put(path, edit);
  await api.put(path, { name: 'Renamed' });
  expect(await display.get('/ext/wall/views')).toMatchObject(edit);
  expect(await display.get('/ext/wall/trunks')).toEqual(await api.get('/ext/wall/trunks'));
});

test('a region needs a cluster, which can still be deleted', async () => {
  const { api, path } = await linked();
  const views = [{ type: 'REGION', cluster: 'north' }];
  await expect(api.put(path, { views: [] })).rejects.toThrow('views: Add at least one view.');
  await expect(api.put(path, { views: [{ type: 'REGION' }] })).rejects.toThrow('Choose the cluster');
  await expect(api.put(path, { views })).rejects.toThrow('There is no cluster with the id “north”.');
  await api.put('/topology/cluster', [{ id: 'north', name: 'North', nodes: [(await api.node('Leeds')).id] }]);
  await api.put(path, { views });
  await api.put('/topology/cluster', []);
  expect(await api.put(path, { views, secondsPerView: 60 })).toMatchObject({ views, secondsPerView: 60 });
});
