import { expect, test } from 'vitest';
import { startConfigurator } from '../../../testing/configurator.ts';
import { callsOnceThereAre, startTestRouter } from '../../../testing/router.ts';
import { twoTrunks } from '../../../testing/sip.ts';
import { checkSavedCalls } from '../routing/saved-calls.ts';

const PATH = '/ext/maintenance';
const inHours = (hours) => new Date(Date.now() + hours * 3_600_000).toISOString();
const underWay = () => ({ from: inHours(-1), until: inHours(1) });

async function start() {
  const api = await startConfigurator();
  const network = await twoTrunks(api);
  const draft = { name: 'Upgrade', ...underWay(), peerConnectionIds: [network.first.id], lock: true };
  const plan = (fields = {}) => api.post(PATH, { ...draft, ...fields });
  const tested = (fields = {}) =>
    api.post('/routing/testRoute', { srcNode: network.a.id, destUser: '+44', ...fields });
  return { api, ...network, draft, plan, tested };
}

test('times are read in the window’s zone, and a window that cannot be is refused', async () => {
  const { api, draft, plan } = await start();
  const { id } = await plan({
    from: '2040-07-01 23:00',
    until: '2040-07-02 03:00',
    timeZone: 'Europe/Berlin',
  });
  expect(await api.get(`${PATH}/${id}`)).toMatchObject({
    from: '2040-07-01T21:00:00.000Z',
    until: '2040-07-02T01:00:00.000Z',
    repeat: 'NEVER',
  });
  for (const [fields, words] of [
    [{ until: draft.from }, 'Must be after the start.'],
    [{ until: inHours(30), repeat: 'DAILY' }, 'must be shorter than a day'],
    [{ peerConnectionIds: [] }, 'at least one node or peer connection'],
    [{ nodeIds: [999] }, '999'],
    [{ timeZone: 'Moon/Base' }, 'IANA'],
  ])
    expect(
      JSON.stringify((await api.send('POST', PATH, { ...draft, name: 'Bad', ...fields })).body),
    ).toContain(words);
  await api.delete(`${PATH}/${id}`);
  expect(await api.get(PATH)).toEqual([]);
});

test('test route meets a window at the time that it is asked about, and names it', async () => {
  const { a, phones, plan, tested } = await start();
  await plan({ from: inHours(5), until: inHours(6) });
  await plan({ name: 'Quiet', lock: false, nodeIds: [a.id] });
  await plan({ name: 'Phones out', peerConnectionIds: [phones.id] });
  expect(JSON.stringify(await tested())).toContain('It gives 2 routes.');
  expect(JSON.stringify(await tested({ at: inHours(5.5) }))).toContain(
    'It gives 1 route. Peer connection “First” is locked by maintenance window “Upgrade”.',
  );
  expect(JSON.stringify(await tested({ srcPeerConnection: phones.id }))).toContain(
    'Peer connection “Phones” is locked by maintenance window “Phones out”.',
  );
});

test('a call’s reasons name the window by the name that it had', async () => {
  const { api, a, b, plan } = await start();
  const { id } = await plan({ peerConnectionIds: [], nodeIds: [b.id] });
  const router = await startTestRouter(api);
  expect((await a.ask(router.sipPort, { to: '+44' })).status).toBe(404);
  const [{ sessionKey }] = await callsOnceThereAre(api, 1);
  await api.put(`${PATH}/${id}`, { name: 'Renamed' });
  expect(JSON.stringify(await api.get(`/calls/${encodeURIComponent(sessionKey)}`))).toContain(
    'passed over peer connection “First”: its node “B” was locked by maintenance window “Upgrade”.',
  );
});

test('ending a window frees its elements, and one that repeats comes again', async () => {
  const { api, plan, tested } = await start();
  const routesAt = async (hours) =>
    /It gives (\d)/.exec(JSON.stringify(await tested({ at: inHours(hours) })))[1];
  for (const [repeat, tomorrow] of [
    ['NEVER', '2'],
    ['DAILY', '1'],
  ]) {
    const { id } = await plan({ name: repeat, repeat });
    expect(await routesAt(0)).toBe('1');
    await api.post(`${PATH}/${id}/end`);
    expect([await routesAt(0), await routesAt(24)]).toEqual(['2', tomorrow]);
    expect(JSON.stringify((await api.send('POST', `${PATH}/${id}/end`)).body)).toContain('is not under way');
  }
});

test('previews replay earlier calls against the windows of the time in question', async () => {
  const { api, a, first, second, plan } = await start();
  const router = await startTestRouter(api);
  await a.ask(router.sipPort, { to: '+44' });
  await callsOnceThereAre(api, 1);
  await api.post('/ext/savedCall', {
    name: 'UK',
    srcNode: a.id,
    destUser: '+44',
    expectedPeerConnectionId: first.id,
  });
  const impactOf = ({ id }, fields = {}) =>
    api.post(`${PATH}/preview`, { peerConnectionIds: [id], ...fields });
  expect(await impactOf(first)).toMatchObject({ replayed: 1, changed: 1, lost: 0, broken: [{ name: 'UK' }] });

  const { id } = await plan({ from: inHours(5), until: inHours(6) });
  expect(await impactOf(second)).toMatchObject({ fallbacks: 1, lost: 0 });
  expect(await impactOf(second, { at: inHours(5.5) })).toMatchObject({ lost: 1 });
  expect(await impactOf(first, { at: inHours(5.5), id })).toMatchObject({ changed: 1 });

  await api.put(`${PATH}/${id}`, { from: inHours(0) });
  const steps = [{ kind: 'peerConnection', id: second.id, body: { adminState: 'LOCKED' } }];
  expect(await api.post('/ext/preview', { steps })).toMatchObject({ lost: 1 });
  await checkSavedCalls(api.services);
  expect(await api.get('/alarms/active')).toMatchObject([{ alarmSource: 'UK' }]);
});

test('a deleted element leaves its windows, a window goes with its last one, and an undo brings both back', async () => {
  const { api, plan } = await start();
  const [node, other] = [await api.node('Old', { adminState: 'LOCKED' }), await api.node('Other')];
  const trunk = await api.trunk('Old trunk', node);
  await plan({
    name: 'Over',
    from: inHours(-3),
    until: inHours(-2),
    nodeIds: [node.id],
    peerConnectionIds: [trunk.id],
  });
  await plan({ name: 'Shared', nodeIds: [node.id, other.id], peerConnectionIds: [trunk.id] });
  const before = await api.get(PATH);

  const { headers } = await api.send('DELETE', `/topology/node/${node.id}`);
  const left = [{ name: 'Shared', nodeIds: [other.id], peerConnectionIds: [] }];
  expect(await api.get(PATH)).toMatchObject(left);
  expect(api.services.network.configuration.maintenanceWindows).toMatchObject(left);
  await api.post(`/ext/journal/${headers.get('x-journal-entry')}/undo`);
  expect(await api.get(PATH)).toEqual(before);
});
