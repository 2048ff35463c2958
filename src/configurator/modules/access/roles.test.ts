import { expect, test } from 'vitest';
import { endpoints } from '../../../contract/endpoints.ts';
import { signatureOf } from '../../../contract/operation.ts';
import { basic, PASSWORD } from '../../../testing/client.ts';
import { startConfigurator } from '../../../testing/configurator.ts';
import { twoTrunks } from '../../../testing/sip.ts';

const ROLES = ['MONITOR', 'OPERATOR', 'ADMIN', 'SECURITY_ADMIN', 'DEVICE', 'ROUTER'];

/** For each operation, whether the server lets this caller in. What it then says of the empty request does not matter. */
async function admitted(api, authorization) {
  const answers = [];
  for (const { method, path } of endpoints) {
    const stop = new AbortController();
    const { status } = await fetch(`${api.url}/ARM/v1${path.replace(/\{\w+\}/g, '999')}`, {
      method,
      headers: authorization ? { authorization } : {},
      redirect: 'manual',
      signal: stop.signal,
    });
    stop.abort();
    expect([429, 500], `${method} ${path}`).not.toContain(status);
    answers.push(status !== 401 && status !== 403);
  }
  return answers;
}

test('every operation, tried by every kind of caller, is as docs/who-may-call.txt says', async () => {
  const api = await startConfigurator();
  const { credential } = await api.get(`/ext/node/${(await api.node('A')).id}/setup`);
  const link = await api.post('/ext/displayLink', { name: 'Wall' });
  const columns = {};
  for (const role of ROLES) {
    await api.signedInAs(role);
    columns[role] = await admitted(api, basic(role, PASSWORD));
    const { token } = await api.post('/ext/apiToken', {
      name: role,
      role,
      expiresAt: '2090-01-01T00:00:00Z',
    });
    expect(await admitted(api, `Bearer ${token}`), `a token with the role ${role}`).toEqual(columns[role]);
  }
  columns.node = await admitted(api, basic(credential.userName, credential.password));
  columns.display = await admitted(api, `Bearer ${link.key}`);
  await api.put('/configuration/analytics', { password: PASSWORD });
  columns.analytics = await admitted(api, basic('analytics', PASSWORD));
  columns.anyone = await admitted(api);

  const names = Object.keys(columns);
  const lines = endpoints.map((operation, index) => {
    const cells = names.map((name) => (columns[name][index] ? name : '.').padEnd(name.length));
    return `${signatureOf(operation).padEnd(58)} ${cells.join(' ')}`.trimEnd();
  });
  const heading = [
    'Who may call each operation under /ARM/v1. A dot means refused. A token may call what its role may.',
    "node: a node's own credential. display: a display link. analytics: the analytics user. anyone: no credentials.",
    'A test tries every cell against a running server.',
  ];
  await expect([...heading, '', ...lines, ''].join('\n')).toMatchFileSnapshot(
    '../../../../docs/who-may-call.txt',
  );
}, 180_000);

async function withOperator() {
  const api = await startConfigurator();
  const network = await twoTrunks(api);
  const operator = await api.signedInAs('OPERATOR');
  const lastEntry = async () => (await api.journal())[0].id;
  const statusOf = async (path, body?) => (await operator.send('POST', path, body)).status;
  return { ...network, api, operator, lastEntry, statusOf };
}

const window = { name: 'Tonight', from: '2040-01-01T23:00Z', until: '2040-01-02T03:00Z', lock: true };

test('an operator locks, plans maintenance and handles alarms, and can preview and undo that', async () => {
  const { api, operator, a, first, second, lastEntry } = await withOperator();
  const steps = [first, second].map(({ id }) => ({
    kind: 'peerConnection',
    id,
    body: { adminState: 'LOCKED' },
  }));
  await operator.post('/ext/preview', { steps });
  await operator.post('/ext/batch', { steps });
  expect((await api.get(`/topology/peerCon/${second.id}`)).adminState).toBe('LOCKED');
  await operator.get(`/ext/journal/${await lastEntry()}/impact`);
  await operator.post(`/ext/journal/${await lastEntry()}/undo`);
  expect((await api.get(`/topology/peerCon/${second.id}`)).adminState).toBe('UNLOCKED');

  await operator.put(`/topology/node/${a.id}/lock`, { lock: 'LOCKED' });
  await operator.post(`/ext/journal/${await lastEntry()}/undo`);
  await operator.post('/ext/maintenance', { ...window, peerConnectionIds: [first.id] });
  await operator.post(`/ext/journal/${await lastEntry()}/undo`);
  expect(await api.get('/ext/maintenance')).toEqual([]);
  expect(await operator.post('/ext/alarms/acknowledge', { filter: '' })).toEqual({ count: 0 });
});

test('an operator gets no more by a batch or a preview', async () => {
  const { api, first, rule, group, statusOf } = await withOperator();
  const lock = { kind: 'peerConnection', id: first.id, body: { adminState: 'LOCKED' } };
  const before = await api.get('/ext/configuration');
  for (const step of [
    { ...lock, body: { adminState: 'LOCKED', address: '192.0.2.66' } },
    { ...lock, body: { name: 'Mine' } },
    { ...lock, body: undefined },
    { kind: 'node', body: { name: 'New', adminState: 'LOCKED' } },
    { kind: 'routingRule', id: rule.id, body: { adminState: 'LOCKED' } },
    { kind: 'routingGroup', id: group.id, body: { adminState: 'LOCKED' } },
    { kind: 'securitySettings', body: { sessionHours: 24 } },
  ])
    for (const path of ['/ext/batch', '/ext/preview'])
      expect(await statusOf(path, { steps: [lock, step] }), JSON.stringify(step)).toBe(403);
  expect(await api.get('/ext/configuration')).toEqual(before);
});

test('an operator can undo nothing else, not even beside a lock', async () => {
  const { api, a, b, first, rule, lastEntry, statusOf } = await withOperator();
  const changes = [
    () => api.put(`/topology/peerCon/${first.id}`, { adminState: 'LOCKED', weight: 7 }),
    () => api.put(`/routing/routingRule/${rule.id}`, { adminState: 'LOCKED' }),
    () => api.node('Locked from the start', { adminState: 'LOCKED' }),
    () => api.put('/topology/cluster', [{ id: 'north', name: 'North', nodes: [`${a.id}`, `${b.id}`] }]),
    () =>
      api.post(
        '/ext/import?name=Edge',
        '[ IPGroup ]\nFORMAT Index = Name;\nIPGroup 1 = "C";\n[ \\IPGroup ]\n',
      ),
  ];
  for (const change of changes) {
    await change();
    const id = await lastEntry();
    expect(await statusOf(`/ext/journal/${id}/undo`), String(change)).toBe(403);
    await api.post(`/ext/journal/${id}/undo`);
    expect(await statusOf(`/ext/journal/${await lastEntry()}/undo`), `redo of ${change}`).toBe(403);
  }
});
