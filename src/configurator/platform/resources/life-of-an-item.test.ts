import { expect, test } from 'vitest';
import { omit } from '../../../contract/collections.ts';
import { makeCertificate } from '../../../testing/certificates.ts';
import { PASSWORD } from '../../../testing/client.ts';
import { startConfigurator } from '../../../testing/configurator.ts';
import { freePort } from '../../../testing/free-port.ts';

/** Creates an item, reads it, changes it and deletes it, and checks each step by the next read. */
async function live(api, path, draft, edit = { name: 'Edited' }) {
  const { id } = await api.post(path, draft);
  const own = `${path}/${id}`;
  expect(await api.get(own), own).toMatchObject({ id });
  await api.put(own, edit);
  expect(await api.get(own), own).toMatchObject(edit);
  await api.delete(own);
  expect((await api.send('GET', own)).body, own).toMatchObject({ code: 'notFound' });
}

test('each kind is created, read, changed and deleted', async () => {
  const api = await startConfigurator({ sample: true });
  const name = 'New';
  const host = '127.0.0.1';
  const port = await freePort();
  const like = async (path) => omit({ ...(await api.get(path))[0], name }, ['id']);
  const { id: nodeId } = await api.node('Own', { productType: 'THIRD_PARTY' });
  const copied = [
    '/topology/group',
    '/routing/routingRule',
    '/routing/attributeGroup',
    '/routing/condition/tbr',
  ];
  for (const path of [...copied, '/identity/userGroup', '/callSetupRule', '/ext/savedCall'])
    await live(api, path, await like(path));
  for (const [path, draft, edit] of [
    ['/topology/routingInterface', { name, nodeId, controlIpAddr: host, udpPort: port }],
    ['/topology/nodeArchive', { serialId: '42', password: 'x' }, { region: 'North' }],
    ['/routing/routingGroup', { name }],
    ['/normalization/group', { groupName: name }, { groupName: 'Edited' }],
    [
      '/routing/sipResponseAction',
      { sipResponseNumber: 499, reroute: true },
      { sipResponseDescription: 'Edited' },
    ],
    ['/identity/dicAttribute', { name }],
    ['/identity/server', { name, host, port }],
    ['/identity/fileRepository', { name }],
    ['/identity/user', { name }],
    [
      '/numberPortability/implementation',
      { name, numberPortabilityAgentType: 1, params: [{ name: 'url', value: `http://${host}:${port}` }] },
    ],
    ['/server', { name, address: host }],
    ['/server/group', { name }],
    [
      '/alarms/additionalInfo',
      { ...(await like('/alarms/additionalInfo')), eventName: name },
      { template: 'Edited' },
    ],
    ['/ext/channel', { name, type: 'SLACK', url: `http://${host}:${port}` }],
    ['/externals/syslog', { host, port }, { port: port + 1 }],
    ['/externals/snmp/target', { host, port, community: 'public' }, { port: port + 1 }],
    ['/ext/snmp/trapCredential', { name, community: 'public' }],
    ['/security/operator', { userName: name, password: PASSWORD, role: 'MONITOR' }, { role: 'ADMIN' }],
    ['/security/credentials', { userName: name, password: PASSWORD }, { description: 'Edited' }],
    ['/ext/certificate', { alias: name, value: makeCertificate().cert }, { alias: 'Edited' }],
    ['/ext/displayLink', { name }, { secondsPerView: 45 }],
    ['/ntpServer', { serverName: name, address: host, port }, { serverName: 'Edited' }],
  ])
    await live(api, path, draft, edit);

  const { id } = await api.post('/identity/dicAttribute', { name });
  await api.delete(`/identity/dicAttribute?filter=(id=${id})`);
  expect((await api.send('GET', `/identity/dicAttribute/${id}`)).body.code).toBe('notFound');

  const router = await api.post('/server', { name, address: host });
  await api.put(`/topology/router/lock?filter=(id=${router.id})`, { lock: 'LOCKED' });
  expect(await api.get(`/server/${router.id}`)).toMatchObject({ adminState: 1 });
});

test.each([
  ['/topology', 'put'],
  ['/planning', 'post'],
])(
  'under %s, items are placed, locked, detached and deleted, one or several at a time',
  async (root, lockMethod) => {
    const api = await startConfigurator();
    const make = (kind, draft) => api.post(`${root}/${kind}`, draft);
    const read = (kind, { id }) => api.get(`${root}/${kind}/${id}`);
    const lock = (path) => api[lockMethod](`${root}/${path}`, { lock: 'LOCKED' });
    const a = await make('node', { name: 'A', productType: 'THIRD_PARTY' });
    const b = await make('node', { name: 'B' });
    const c = await make('node', { name: 'C' });
    await live(api, `${root}/routingInterface`, {
      name: 'New',
      nodeId: a.id,
      controlIpAddr: '127.0.0.1',
      udpPort: 5060,
    });
    await live(api, `${root}/voippeer`, { name: 'New' });
    await api.put(`${root}/node/${a.id}`, { name: 'Edited' });

    const peer = await make('voippeer', { name: 'Peer' });
    for (const [kind, item] of [
      ['node', a],
      ['voippeer', peer],
    ]) {
      await api.put(`${root}/${kind}/location`, [{ id: item.id, x: 5, y: 6 }]);
      expect(await read(kind, item)).toMatchObject({ x: 5, y: 6 });
    }

    const one = await make('peerCon', { name: 'One', nodeId: a.id, voipPeerId: peer.id });
    const two = await make('peerCon', { name: 'Two', nodeId: a.id, voipPeerId: peer.id });
    await api.put(`${root}/peerCon/${two.id}/detach`, { name: 'Apart' });
    const apart = await api.named(`${root}/voippeer`, 'Apart');
    await lock(`peerCon/lock?filter=(id=${one.id};${two.id})`);
    expect(await read('peerCon', two)).toMatchObject({ adminState: 'LOCKED', voipPeerId: apart.id });
    const link = await make('connection', { connections: [{ srcNodeId: a.id, destNodeId: b.id }] });
    expect(await read('connection', link)).toEqual(link);
    await lock(`node/${a.id}/lock`);
    await lock(`node/lock?filter=(id=${b.id};${c.id})`);

    for (const path of [
      ...[`connection?filter=(id=${link.id})`, `peerCon/${one.id}`, `peerCon?filter=(id=${two.id})`],
      ...[`voippeer?filter=(id=${peer.id};${apart.id})`, `node/${a.id}`, `node?filter=(id=${b.id};${c.id})`],
    ])
      await api.delete(`${root}/${path}`);
    for (const kind of ['connection', 'peerCon', 'voippeer', 'node'])
      expect(await api.get(`${root}/${kind}`), kind).toEqual([]);
  },
);
