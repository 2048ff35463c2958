import { expect, onTestFinished, test } from 'vitest';
import { basic, clientFor, PASSWORD } from '../testing/client.ts';
import { startConfigurator, temporaryFolder } from '../testing/configurator.ts';
import { withDictionary } from '../testing/identity.ts';
import { launch, sipPortIn, startProduct } from '../testing/product.ts';
import { callsOnceThereAre, startTestRouter } from '../testing/router.ts';
import { twoTrunks } from '../testing/sip.ts';

async function startRouterProcess(api, folder) {
  const flags = [
    '--configurator',
    api.url,
    '--user',
    'ROUTER',
    '--name',
    'Far',
    '--sip-port',
    '0',
    '--data',
    folder,
  ];
  const router = launch(['router', ...flags], { TRUNKLINE_PASSWORD: PASSWORD });
  onTestFinished(() => router.kill());
  await router.ready;
  return {
    ...router,
    sipPort: sipPortIn(router.printed.stdout),
    url: /http:\S+/.exec(router.printed.stdout)[0],
  };
}

test('a router goes on from its snapshot without the configurator, through its own restart, and hands over afterwards', async () => {
  const api = await startProduct(['--empty']);
  onTestFinished(api.stop);
  await api.signedInAs('ROUTER');
  const device = await api.signedInAs('DEVICE');
  const folder = temporaryFolder();
  let router = await startRouterProcess(api, folder);
  const { a } = await twoTrunks(api);
  const overHttp = (sessionId, authorization = basic('DEVICE', PASSWORD)) =>
    clientFor(router.url, authorization).send('POST', '/ext/route', {
      srcNode: a.id,
      destUser: '+44',
      sessionId,
    });
  await expect
    .poll(async () => (await a.ask(router.sipPort, { to: '+44', method: 'INVITE' })).status)
    .toBe(302);
  expect((await a.ask(api.sipPort, { to: '+44' })).status).toBe(302);
  expect(
    (await device.post('/ext/route', { srcNode: a.id, destUser: '+44', sessionId: 'own' })).routes,
  ).toHaveLength(2);

  await api.kill();
  expect((await a.ask(router.sipPort, { to: '+44', id: 'alone-1' })).status).toBe(302);
  expect(await router.kill('SIGTERM')).toBe(0);
  router = await startRouterProcess(api, folder);
  expect((await a.ask(router.sipPort, { to: '+44', id: 'alone-2' })).status).toBe(302);
  expect((await overHttp('alone-3')).body).toMatchObject({
    status: 302,
    routes: [{ attempt: 1, destUser: '+44' }, { attempt: 2 }],
  });
  expect((await overHttp('never', basic('DEVICE', 'wrong'))).status).toBe(401);
  expect((await overHttp('never', basic('admin', PASSWORD))).status).toBe(401);
  expect((await overHttp('')).body.description).toMatch(/^sessionId: /);

  await api.restart();
  expect((await callsOnceThereAre(api, 3, 'sessionId~alone')).map(({ sessionId }) => sessionId)).toEqual([
    'alone-3',
    'alone-2',
    'alone-1',
  ]);
  expect((await api.get('/server')).map(({ name, state }) => [name, state])).toEqual([
    ['Built-in router', 'AVAILABLE'],
    ['Far', 'AVAILABLE'],
  ]);
  expect(router.printed.stderr).toMatch(/Cannot check in at .*ECONNREFUSED/);
});

test('users reach a router, and a call that matches a rule with an event names where the caller is', async () => {
  const api = await startConfigurator();
  const { a, rule } = await twoTrunks(api);
  const people = await withDictionary(api);
  await people.user('Ada', { Extension: '200', Department: 'Board' });
  const router = await startTestRouter(api);
  const group = await api.post('/identity/userGroup', {
    name: 'Board',
    associatedDialable: 'Extension',
    conditions: [{ dicAttrName: 'Department', values: ['Board'] }],
  });
  await api.put(`/routing/routingRule/${rule.id}`, { sourceUserGroups: [group.id], eventOnMatch: true });
  await api.put('/alarms/additionalInfo/1', {
    isEnabled: true,
    matchedProperty: people.ids.Extension,
    template: '{Name}, {Department}',
  });
  await router.caughtUp();
  const statusFrom = async (from) => (await a.ask(router.sipPort, { to: '+44', from })).status;
  expect([await statusFrom('200'), await statusFrom('201')]).toEqual([302, 404]);
  await expect
    .poll(() => api.get('/alarms/history'))
    .toMatchObject([{ alarmSource: 'A', alarmAddInfo1: 'Ada, Board', isAlarm: false }]);

  const repository = await api.post('/identity/fileRepository', { name: 'Staff' });
  await people.imported(
    repository,
    `Name,Extension,Department\n${Array.from({ length: 6000 }, (_, n) => `U${n},${201 + n},Board\n`).join('')}`,
  );
  await expect.poll(() => statusFrom('6200')).toBe(302);
  await api.delete(`/identity/fileRepository/${repository.id}`);
  await expect.poll(() => statusFrom('6200')).toBe(404);
});

test('a lost router raises an alarm and leaves its groups’ order, until it is back', async () => {
  const api = await startConfigurator();
  const asRouter = await api.signedInAs('ROUTER');
  const checkIn = async (name) =>
    (
      await asRouter.post('/ext/router/checkIn', {
        name,
        protocol: 'http',
        port: 1,
        sipPort: 2,
        state: 'AVAILABLE',
        memory: 50,
      })
    ).id;
  const one = await checkIn('One');
  const two = await checkIn('Two');
  const spare = await checkIn('Spare');
  const group = await api.post('/server/group', {
    name: 'All',
    policyBetweenGroups: 'STICKY_LAST_AVALIABLE',
    groups: [
      {
        servers: [
          { id: two, priority: 2 },
          { id: one, priority: 1 },
        ],
      },
      { id: 7, servers: { id: spare } },
    ],
  });
  expect(group.groups.map(({ id }) => id)).toEqual([1, 7]);
  const order = async () =>
    (await api.get(`/ext/server/group/${group.id}/order`)).map(({ name }) => name).join();
  expect([await order(), await order()]).toEqual(['One,Two,Spare', 'Two,One,Spare']);
  expect((await api.send('DELETE', `/server/${one}`)).body.description).toMatch(/is running/);

  await api.put(`/topology/router/${two}/lock`, { lock: 'LOCKED' });
  for (let second = 0; second <= 9; second++)
    await api.services.routerRegistry.markLost(Date.now() + second * 1000);
  expect(
    (await api.get('/alarms/active')).map(({ name, alarmSource }) => `${name}: ${alarmSource}`).sort(),
  ).toEqual(['One', 'Spare', 'Two'].map((name) => `Router lost: ${name}`));
  await checkIn('Spare');
  expect(await order()).toBe('Spare');
  await Promise.all(['One', 'Two'].map(checkIn));
  expect(await api.get('/alarms/active')).toBeUndefined();
  expect(await order()).toBe('Spare,One');
  await api.put(`/server/group/${group.id}`, { policyBetweenGroups: 'STICKY_PRIMARY' });
  expect(await order()).toBe('One,Spare');
});

test('a batch that is sent twice counts once, and a damaged one is refused with its line', async () => {
  const api = await startConfigurator();
  const { id } = await api.post('/server', { name: 'R', address: '192.0.2.1', type: 'ROUTING' });
  const tallies = [
    { at: Date.now(), nodeId: null, peerConnectionId: null, outcome: 'REFUSED', matches: [], count: 3 },
  ];
  const heading = JSON.stringify({ key: 'k', tallies, matches: [] });
  for (const body of [heading, heading]) await api.post(`/ext/router/${id}/records`, body);
  expect(await api.get('/ext/metrics')).toMatch(/^trunkline_calls_total 3$/m);
  expect((await api.send('POST', `/ext/router/${id}/records`, `${heading}\n{`)).body.description).toBe(
    'Line 2 of the batch is not a call record.',
  );
});

test('the configurator answers a request for a route by its own router', async () => {
  const api = await startConfigurator();
  const { a } = await twoTrunks(api);
  api.services.routerRegistry.routeByBuiltIn = (await startTestRouter(api)).route;
  expect(
    (await api.post('/ext/route', { srcNode: a.id, destUser: '+44', sessionId: 'own' })).routes,
  ).toHaveLength(2);
});

test('a request over HTTP that was turned away is routed when it comes again', async () => {
  const api = await startConfigurator();
  const { a } = await twoTrunks(api);
  const router = await startTestRouter(api);
  api.services.routerRegistry.routeByBuiltIn = router.route;
  const [{ id }] = await api.get('/server');
  async function statusWhen(adminState) {
    await api.put(`/server/${id}`, { adminState });
    await router.caughtUp();
    return (await api.post('/ext/route', { srcNode: a.id, destUser: '+44', sessionId: 'same' })).status;
  }
  expect([await statusWhen('LOCKED'), await statusWhen('UNLOCKED')]).toEqual([503, 302]);
});
