import { expect, test } from 'vitest';
import { startConfigurator } from '../../../testing/configurator.ts';

async function setUp() {
  const api = await startConfigurator({ sample: true });
  const idOf = async (path, name) => (await api.named(path, name)).id;
  const london = await idOf('/topology/node', 'London');
  const berlin = await idOf('/topology/node', 'Berlin');
  const exitOf = async (path, srcNode = london) =>
    (await api.post(path, { srcNode, destUser: '+441632960000' })).paths[0]?.destPeerConnection;
  const differences = async () =>
    (await api.get('/ext/planning/differences')).map(
      ({ outcome, name, differences }) =>
        `${outcome} ${name}${outcome === 'updated' ? `: ${differences.map(({ field }) => field)}` : ''}`,
    );
  return { api, idOf, london, berlin, exitOf, differences };
}

test('locks and quality in a plan change its test routes, and nothing live', async () => {
  const { api, idOf, exitOf, differences } = await setUp();
  await api.put('/configuration/quality', { isQualityEnabled: true });
  await api.put(`/routing/routingRule/${await idOf('/routing/routingRule', 'United Kingdom')}`, {
    quality: 'GOOD',
  });
  await api.put(`/routing/routingRule/${await idOf('/routing/routingRule', 'International from Europe')}`, {
    quality: 'GOOD',
  });
  const entries = (await api.journal()).length;
  await api.post('/planning/import');
  const trunk = await exitOf('/routing/testRoute');
  expect([await exitOf('/ext/planning/testRoute'), await differences()]).toEqual([trunk, []]);

  expect(await api.put(`/planning/peerCon/${trunk}`, { result: 'FAIR' })).toMatchObject({
    result: 'FAIR',
    isOffline: false,
  });
  expect([await exitOf('/ext/planning/testRoute'), await differences()]).toEqual([
    undefined,
    ['updated Albion Telecom (London): Quality'],
  ]);
  await api.put(`/planning/peerCon/${trunk}`, { result: 'UNKNOWN' });
  const { hashCode } = await api.get('/planning/map');
  expect((await api.send('POST', `/planning/peerCon/${trunk}/lock`, { lock: '1' })).status).toBe(201);
  expect([await exitOf('/ext/planning/testRoute'), await exitOf('/routing/testRoute')]).toEqual([
    undefined,
    trunk,
  ]);
  expect((await api.get('/planning/map')).hashCode).not.toBe(hashCode);
  expect(
    (await api.send('DELETE', `/planning/peerCon/${await idOf('/planning/peerCon', 'Spree PSTN (Berlin)')}`))
      .body.code,
  ).toBe('inUse');

  await api.delete('/planning/map');
  expect(await api.get('/planning/map')).toMatchObject({ nodes: {}, connections: {} });
  expect([(await api.get('/topology/node')).length, (await api.journal()).length]).toEqual([12, entries]);
});

test('some nodes are imported, with the connections between them', async () => {
  const { api, idOf, london, berlin, differences } = await setUp();
  expect((await api.send('POST', `/planning/node/${london}/import`)).status).toBe(201);
  await api.post('/planning/node/import', [berlin, await idOf('/topology/node', 'Frankfurt')]);
  const links = await api.get('/planning/connection');
  expect(links.map(({ name }) => name)).toEqual(['London – Frankfurt', 'Berlin – Frankfurt']);
  await api.delete(`/planning/connection/${links[0].id}`);
  await api.put(`/planning/connection/${links[1].id}`, { weight: 7 });
  expect(await differences()).toEqual(['updated Berlin – Frankfurt: Weight', 'deleted London – Frankfurt']);
  await api.post(`/planning/node/${berlin}/export`);
  expect([(await api.get(`/topology/connection/${links[1].id}`)).weight, await differences()]).toEqual([
    7,
    ['deleted London – Frankfurt'],
  ]);
});

test('a planned node goes live with its parts, and its connections follow when both ends are live', async () => {
  const { api, london, differences } = await setUp();
  await api.post('/planning/import');
  const add = (name, fields = {}) =>
    api.post('/planning/node', { name, productType: 'SBC', x: 1, y: 2, ...fields });
  const leeds = await add('Leeds', { userName: 'me', password: 'secret' });
  const york = await add('York');
  await api.post('/planning/peerCon', { name: 'E1', nodeId: leeds.id, peerConnectionNodeType: 'TrunkGroup' });
  for (const other of [london, york.id])
    await api.post('/planning/connection', { connections: [{ srcNodeId: leeds.id, destNodeId: other }] });
  expect((await api.get('/planning/node?filter=(isOffline=true)')).map(({ name }) => name)).toEqual([
    'Leeds',
    'York',
  ]);

  const { status, body } = await api.send('POST', `/planning/node/${leeds.id}/export`);
  expect([status, (await api.finished(body)).description]).toEqual([202, 'Node “Leeds” is live.']);
  expect(await api.named('/topology/node', 'Leeds')).toMatchObject({ id: 13, x: 1, credentialsId: 1 });
  expect(await api.named('/topology/voippeer', 'E1')).toMatchObject({ deviceType: 'PSTN' });
  expect(await differences()).toEqual(['created York', 'created Leeds – York']);
  await api.post(`/planning/node/${york.id}/export`);
  expect([await differences(), (await api.get('/topology/connection')).length]).toEqual([[], 20]);
  await api.post(`/ext/journal/${(await api.journal())[0].id}/undo`);
  expect(await api.get('/topology/connection')).toHaveLength(19);
});

test('the address of a planned item leads into the plan', async () => {
  const api = await startConfigurator();
  const { id, url } = await api.post('/planning/node', { name: 'Leeds' });
  expect(url).toBe(`/ARM/v1/planning/node/${id}`);
});

test('a peer connection made in the plan gets the usual port of its transport', async () => {
  const api = await startConfigurator();
  const { id: nodeId } = await api.post('/planning/node', { name: 'Leeds' });
  const portOf = async (name, fields) =>
    (await api.post('/planning/peerCon', { name, nodeId, ...fields })).port;
  expect([
    await portOf('A', { transport: 'TLS' }),
    await portOf('B', {}),
    await portOf('C', { transport: 'TLS', port: null }),
  ]).toEqual([5061, 5060, null]);
});

test('a planned platform goes live, and a credential that was revoked meanwhile stays revoked', async () => {
  const api = await startConfigurator();
  const { id } = await api.node('Leeds', { platform: 'KAMAILIO' });
  await api.post('/planning/import');
  const credentialRenewedAt = '2030-01-07T10:00:00.000Z';
  await api.put(`/topology/node/${id}`, { credentialRenewedAt });
  expect(await api.get('/ext/planning/differences')).toEqual([]);

  await api.put(`/planning/node/${id}`, { platform: 'OPENSIPS' });
  await api.post(`/planning/node/${id}/export`);
  expect(await api.get(`/topology/node/${id}`)).toMatchObject({ platform: 'OPENSIPS', credentialRenewedAt });
});

const topologyOf = (api) =>
  Promise.all(
    ['node', 'routingInterface', 'voippeer', 'peerCon', 'connection'].map((kind) =>
      api.get(`/topology/${kind}`),
    ),
  );

test('a whole plan goes live with its deletions, as one previewed change with one undo', async () => {
  const { api, idOf, london, berlin, differences } = await setUp();
  const old = await api.node('Leeds');
  const [carrier, other] = [await api.peer('Carrier'), await api.peer('Other')];
  await api.trunk('Old trunk', old, { voipPeerId: other.id });
  const kept = await api.trunk('Kept trunk', { id: london }, { voipPeerId: carrier.id });
  await api.connect(old, { id: london });
  await api.post('/planning/import');
  await api.delete(`/planning/node/${old.id}`);
  const leeds = await api.post('/planning/node', { name: 'Leeds', userName: 'me', password: 'secret' });
  await api.post('/planning/connection', { connections: [{ srcNodeId: leeds.id, destNodeId: berlin }] });
  const successor = await api.post('/planning/voippeer', { name: 'New' });
  await api.post('/planning/voippeer', { name: 'Spare' });
  await api.put(`/planning/peerCon/${kept.id}`, { voipPeerId: successor.id });
  await api.delete(`/planning/voippeer/${carrier.id}`);
  await api.put(`/planning/voippeer/${successor.id}`, { name: 'Carrier' });
  for (const [id, name] of [
    [london, 'Swap'],
    [berlin, 'London'],
    [london, 'Berlin'],
  ])
    await api.put(`/planning/node/${id}`, { name });
  const planned = await differences();
  expect(planned).toEqual(expect.arrayContaining(['deleted Leeds', 'deleted Carrier', 'deleted Old trunk']));
  const [before, entries] = [await topologyOf(api), (await api.journal()).length];

  const previewed = await api.post('/ext/planning/export?dryRun=true');
  // The node's account is the one more.
  expect([previewed.changeCount, previewed.impact.lost]).toEqual([planned.length + 1, 0]);
  expect([await topologyOf(api), await differences()]).toEqual([before, planned]);

  await api.post(`/ext/planning/export?version=${previewed.version}`);
  expect([await differences(), (await api.journal()).length]).toEqual([[], entries + 1]);
  expect([await idOf('/topology/node', 'London'), await idOf('/topology/node', 'Berlin')]).toEqual([
    berlin,
    london,
  ]);
  expect((await api.send('GET', `/topology/node/${old.id}`)).body.code).toBe('notFound');
  expect((await api.get(`/topology/peerCon/${kept.id}`)).voipPeerId).toBe(
    await idOf('/topology/voippeer', 'Carrier'),
  );
  expect(await idOf('/planning/voippeer', 'Spare')).toBe(await idOf('/topology/voippeer', 'Spare'));
  expect((await api.send('POST', '/ext/planning/export')).body.description).toBe(
    'The plan has nothing to export.',
  );

  await api.post(`/ext/journal/${(await api.journal())[0].id}/undo`);
  expect(await topologyOf(api)).toEqual(before);
});

test('a plan is not exported at all if it deletes what is in use, or has changed since its preview', async () => {
  const api = await startConfigurator();
  const [leeds, york, carrier] = [await api.node('Leeds'), await api.node('York'), await api.peer('Carrier')];
  const trunk = await api.trunk('From Leeds', leeds, { voipPeerId: carrier.id });
  await api.trunk('From York', york, { voipPeerId: carrier.id });
  await api.post(`/planning/node/${leeds.id}/import`);
  await api.delete(`/planning/peerCon/${trunk.id}`);
  const { version, changes } = await api.post('/ext/planning/export?dryRun=true');
  expect(changes.map(({ name }) => name)).toEqual(['From Leeds']);
  await api.delete(`/planning/voippeer/${carrier.id}`);
  const before = await topologyOf(api);

  expect((await api.send('POST', `/ext/planning/export?version=${version}`)).body.code).toBe('stale');
  for (const query of ['?dryRun=true', ''])
    expect((await api.send('POST', `/ext/planning/export${query}`)).body).toMatchObject({
      code: 'inUse',
      description:
        'VoIP peer “Carrier” is in use by peer connection “From York”. Change or delete that first.',
    });
  expect(await topologyOf(api)).toEqual(before);
});

test('limits that are set in a plan go live with their node', async () => {
  const { api, idOf, london } = await setUp();
  await api.post('/planning/import');
  const paths = [
    `node/${london}`,
    `peerCon/${await idOf('/topology/peerCon', 'Albion Telecom (London)')}`,
    `voippeer/${await idOf('/topology/voippeer', 'Albion Telecom')}`,
  ];
  const limits = { maxCalls: 30, maxCallsPerSecond: 5 };
  for (const path of paths) await api.put(`/planning/${path}`, limits);
  await api.post(`/planning/node/${london}/export`);
  for (const path of paths) expect(await api.get(`/topology/${path}`)).toMatchObject(limits);
});
