import { expect, test } from 'vitest';
import { startConfigurator } from '../../../testing/configurator.ts';
import { callsOnceThereAre, startTestRouter } from '../../../testing/router.ts';
import { twoTrunks } from '../../../testing/sip.ts';
import { checkSavedCalls } from '../../modules/routing/saved-calls.ts';

const PROBLEM = 'Node “B” has no routing interface, so no call can be sent to it.';

test('a path through a node with no routing interface counts as no route everywhere', async () => {
  const api = await startConfigurator();
  const { a, b, first, connection } = await twoTrunks(api, undefined, { type: 'THIRD_PARTY' });
  const router = await startTestRouter(api);
  const call = { srcNode: a.id, destUser: '+4420' };
  const saved = await api.post('/ext/savedCall', { name: 'UK', ...call, expectedPeerConnectionId: first.id });
  expect((await a.ask(router.sipPort, { to: '+4420' })).status).toBe(302);
  await callsOnceThereAre(api, 1);
  expect(await api.get('/ext/routing/weakPoints')).toContainEqual(
    expect.objectContaining({ kind: 'connection', id: connection.id }),
  );

  const { id } = (await api.get('/topology/routingInterface')).find(({ nodeId }) => nodeId === b.id);
  const ends = { srcNodeId: a.id, destNodeId: b.id, srcRoutingInterface: null, destRoutingInterface: null };
  await api.put(`/topology/connection/${connection.id}`, { connections: [ends] });
  expect(await api.post('/ext/preview', { steps: [{ kind: 'routingInterface', id }] })).toMatchObject({
    lost: 1,
    calls: [{ after: PROBLEM }],
    broken: [{ name: 'UK' }],
  });

  await api.delete(`/topology/routingInterface/${id}`);
  await router.caughtUp();
  expect((await a.ask(router.sipPort, { to: '+4420' })).status).toBe(404);
  expect(await api.post('/routing/testRoute', call)).toMatchObject({
    sipStatus: 404,
    paths: [{ problem: PROBLEM }, { problem: PROBLEM }],
  });
  await checkSavedCalls(api.services);
  expect((await api.get(`/ext/savedCall/${saved.id}`)).problem).toContain(PROBLEM);
  expect(await api.get('/ext/routing/weakPoints')).toEqual([]);
});
