import { describe, expect, test } from 'vitest';
import { startConfigurator } from '../../../testing/configurator.ts';

const listener = (udpPort, name = 'Core') => ({ name, controlIpAddr: '127.0.0.1', udpPort });
const refusal = (code, words) => ({
  status: 409,
  body: { code, description: expect.stringContaining(words) },
});

describe('nodes', () => {
  test('one must be locked to be deleted, and then takes its own parts with it', async () => {
    const api = await startConfigurator();
    const leeds = await api.node('Leeds', { routingInterfaces: listener(5060) });
    const york = await api.node('York');
    await api.connect(leeds, york);
    await api.trunk('Carrier', leeds);
    expect(await api.send('DELETE', `/topology/node/${leeds.id}`)).toMatchObject(
      refusal('notLocked', 'Lock it'),
    );
    await api.put(`/topology/node/${leeds.id}/lock`, { lock: '1' });
    await api.delete(`/topology/node/${leeds.id}`);
    for (const part of ['connection', 'peerCon', 'routingInterface'])
      expect(await api.get(`/topology/${part}`)).toEqual([]);
    expect((await api.journal())[0].description).toBe('Deleted node “Leeds”, with 3 other items');
  });

  test('one whose trunk a rule uses stays, and the rule is named', async () => {
    const api = await startConfigurator();
    const leeds = await api.node('Leeds', { adminState: 1 });
    const trunk = await api.trunk('Carrier', leeds);
    const rule = await api.rule('Outbound', await api.group('All'), {
      actions: [{ peerConnectionId: trunk.id }],
    });
    const reply = await api.send('DELETE', `/topology/node/${leeds.id}`);
    expect(reply).toMatchObject(refusal('inUse', 'in use by routing rule “Outbound”'));
    expect(reply.body.blockers).toEqual([{ kind: 'routingRule', id: rule.id, name: 'Outbound' }]);
    expect(await api.get('/topology/peerCon')).toEqual([trunk]);
  });

  test('one added by address is named by it, and tells where its web interface is', async () => {
    const api = await startConfigurator();
    const node = await api.post('/topology/node', {
      ipAddrr: '192.0.2.7',
      transportType: 'http',
      monitor: 'NONE',
    });
    expect(await api.get(`/topology/node/${node.id}/configure`)).toEqual({ url: 'http://192.0.2.7/' });
    expect(await api.send('POST', '/topology/node', { ipAddr: '192.0.2.7' })).toMatchObject(
      refusal('duplicate', 'already named “192.0.2.7”'),
    );
  });

  test('locking or deleting several gives a result for each, and never means all', async () => {
    const api = await startConfigurator();
    const a = await api.node('A');
    const b = await api.node('B');
    await api.put(`/topology/node/lock?filter=(id=${a.id})`, { lock: 1 });
    expect(await api.send('DELETE', '/topology/node')).toMatchObject(refusal('invalid', 'Name the items'));
    const { multiStatusJsonList } = await api.delete(`/topology/node?filter=(id=${a.id};${b.id};99)`);
    expect(multiStatusJsonList.map(({ id, status }) => [id, status])).toEqual([
      [a.id, 200],
      [b.id, 409],
      [99, 409],
    ]);
    expect(await api.get('/topology/node')).toEqual([b]);
  });

  test('places are saved all or not at all', async () => {
    const api = await startConfigurator();
    const { id } = await api.peer('Teams');
    const reply = await api.send('PUT', '/topology/voippeer/location', [
      { id, x: 1, y: 1 },
      { id: 99, x: 1, y: 1 },
    ]);
    expect(reply.body.field).toBe('[1].id');
    expect(await api.get(`/topology/voippeer/${id}`)).toMatchObject({ x: null });
  });
});

describe('routing interfaces', () => {
  test('an address with its ports is unique, and only a third-party node’s can be deleted', async () => {
    const api = await startConfigurator();
    const mediant = await api.node('Mediant', { routingInterfaces: [listener(5060)] });
    const pbx = await api.node('PBX', { type: 'THIRD_PARTY' });
    expect(
      await api.send('POST', '/topology/routingInterface', { ...listener(5060), nodeId: pbx.id }),
    ).toMatchObject(refusal('duplicate', 'this address and these ports'));
    const added = await api.post('/topology/routingInterface', { ...listener(5062), nodeId: pbx.id });
    await api.delete(`/topology/routingInterface/${added.id}`);
    const [own] = await api.get(`/topology/routingInterface?filter=(nodeId=${mediant.id})`);
    expect(await api.send('DELETE', `/topology/routingInterface/${own.id}`)).toMatchObject(
      refusal('invalid', 'part of its device'),
    );
  });
});

describe('connections', () => {
  test('run both ways, and are refused to the node itself or twice', async () => {
    const api = await startConfigurator();
    const a = await api.node('A');
    const b = await api.node('B');
    expect(await api.connect(a, b)).toMatchObject({
      name: 'A – B',
      weight: 50,
      connections: [{ srcNodeId: a.id }, { srcNodeId: b.id }],
    });
    await expect(api.connect(b, a)).rejects.toThrow('already joined by connection “A – B”');
    await expect(api.connect(a, a)).rejects.toThrow('cannot be connected to itself');
  });

  test('a star and a mesh are actions, and add only what is missing', async () => {
    const api = await startConfigurator();
    const hub = await api.node('Hub', { routingInterfaces: [listener(5000), listener(5001, 'Spare')] });
    for (const name of ['A', 'B', 'C']) await api.node(name);
    const started = await api.send('POST', '/topology/connection/createStar', { nodeId: hub.id });
    expect(started).toMatchObject({ status: 202, body: { url: `/ARM/v1/action/status/${started.body.id}` } });
    expect(await api.finished(started.body)).toMatchObject({
      state: 'DONE',
      progress: 100,
      description: 'Added 3 connections for a star.',
    });
    const mesh = async () =>
      (await api.finished(await api.post('/topology/connection/createMesh'))).description;
    expect([await mesh(), await mesh()]).toEqual([
      'Added 6 connections for a mesh.',
      'Added 0 connections for a mesh.',
    ]);
    expect(await api.get('/topology/connection')).toHaveLength(9);
  });

  test('two meshes at once add each connection once', async () => {
    const api = await startConfigurator();
    for (let index = 0; index < 20; index++) await api.node(`Node ${index}`);
    const started = await Promise.all([1, 2].map(() => api.post('/topology/connection/createMesh')));
    expect(await Promise.all(started.map(api.finished))).toMatchObject([
      { state: 'DONE' },
      { state: 'DONE' },
    ]);
    expect(await api.get('/topology/connection')).toHaveLength(190);
  });
});

describe('peer connections', () => {
  test('have four lock states', async () => {
    const api = await startConfigurator();
    const { id } = await api.trunk('Carrier', await api.node('Leeds'));
    const states = [];
    for (const lock of [3, 2, 1, 0])
      states.push((await api.put(`/topology/peerCon/${id}/lock`, { lock })).adminState);
    expect(states).toEqual(['LOCKED_OUTGOING', 'LOCKED_INCOMING', 'LOCKED', 'UNLOCKED']);
  });

  test('one read from a device must be locked to be deleted; a virtual one need not', async () => {
    const api = await startConfigurator();
    const node = await api.node('Leeds');
    const real = await api.trunk('Real', node);
    const virtual = await api.trunk('Virtual', node);
    await api.services.db
      .updateTable('peerConnection')
      .set({ isVirtual: false })
      .where('id', '=', real.id)
      .execute();
    const { multiStatusJsonList } = await api.delete(
      `/topology/peerCon?filter=(id=${real.id};${virtual.id})`,
    );
    expect(multiStatusJsonList).toMatchObject([
      { status: 409, description: expect.stringContaining('Lock it') },
      { status: 200 },
    ]);
  });

  test('detaching gives one a VoIP peer of its own, and frees the old peer for deleting', async () => {
    const api = await startConfigurator();
    const peer = await api.peer('Shared', { deviceType: 'PSTN' });
    const trunk = await api.trunk('E1', await api.node('Leeds'), { voipPeerId: peer.id });
    expect(await api.send('DELETE', `/topology/voippeer/${peer.id}`)).toMatchObject(
      refusal('inUse', 'peer connection “E1”'),
    );
    const { voipPeerId } = await api.put(`/topology/peerCon/${trunk.id}/detach`, { name: 'Own' });
    await api.delete(`/topology/voippeer/${peer.id}`);
    expect(await api.get('/topology/voippeer')).toMatchObject([
      { id: voipPeerId, name: 'Own', deviceType: 'PSTN' },
    ]);
  });
});

describe('groups and clusters', () => {
  test('a resource group holds only items of its type', async () => {
    const api = await startConfigurator();
    const node = await api.node('Leeds');
    expect(
      await api.send('POST', '/topology/group', { name: 'North', elements: [{ id: node.id }] }),
    ).toMatchObject({ status: 200, body: { elements: [node.id] } });
    expect(
      (await api.send('POST', '/topology/group', { name: 'Peers', type: 'VOIP_PEER', elements: [node.id] }))
        .body.field,
    ).toBe('elements[0]');
  });

  test('a member is in one cluster at a time, and leaves it when deleted', async () => {
    const api = await startConfigurator();
    const a = await api.node('A', { adminState: 1 });
    const b = await api.node('B');
    await api.put('/topology/cluster', [
      { id: 'north', name: 'North', x: 1, y: 2, nodes: [`${a.id}`, `node-${b.id}`] },
    ]);
    expect(
      await api.put('/topology/cluster', { id: 'south', name: 'South', nodes: [`${b.id}`] }),
    ).toMatchObject([{ nodes: [`${a.id}`] }, { id: 'south' }]);
    await api.delete(`/topology/node/${a.id}`);
    expect(await api.get('/topology/cluster')).toEqual([await api.get('/topology/cluster/south')]);
    expect(await api.put('/topology/cluster', [])).toEqual([]);
  });
});
