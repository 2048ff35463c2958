import { expect, test } from 'vitest';
import { clientFor } from '../../../testing/client.ts';
import { startConfigurator } from '../../../testing/configurator.ts';
import { callsOnceThereAre, startTestRouter } from '../../../testing/router.ts';
import { twoTrunks } from '../../../testing/sip.ts';

test('the wall and the metrics give the calls against each limit', async () => {
  const api = await startConfigurator();
  const { a, b, first, second } = await twoTrunks(api);
  await api.put(`/topology/peerCon/${first.id}`, { maxCalls: 3, maxCallsPerSecond: 50 });
  await api.put(`/topology/peerCon/${second.id}`, { maxCalls: 2 });
  await api.put(`/topology/node/${b.id}`, { maxCalls: 5 });
  const router = await startTestRouter(api);
  for (let call = 0; call < 4; call++) await a.ask(router.sipPort, { to: '+4420' });
  await callsOnceThereAre(api, 4);

  const link = await api.post('/ext/displayLink', { name: 'NOC' });
  expect(await clientFor(api.url, `Bearer ${link.key}`).get('/ext/wall/capacity')).toEqual([
    { kind: 'peerConnection', id: first.id, name: 'First', calls: 3, maxCalls: 3 },
    { kind: 'node', id: b.id, name: 'B', calls: 4, maxCalls: 5 },
  ]);

  const metrics = await api.get('/ext/metrics');
  const labels = `{kind="peerConnection",id="${second.id}",name="Second"}`;
  expect(metrics).toContain(`trunkline_capacity_calls${labels} 1\n`);
  expect(metrics).toContain(`trunkline_capacity_max_calls${labels} 2\n`);
  expect(metrics.match(/^trunkline_capacity_max_calls_per_second.*/gm)).toEqual([
    expect.stringMatching(/name="First"} 50$/),
  ]);
});
