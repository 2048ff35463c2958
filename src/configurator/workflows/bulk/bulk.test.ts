import { expect, test } from 'vitest';
import { prefixes } from '../../../testing/client.ts';
import { startConfigurator } from '../../../testing/configurator.ts';
import { seeded } from '../../../testing/random.ts';
import { callsOnceThereAre, startTestRouter } from '../../../testing/router.ts';
import { twoTrunks } from '../../../testing/sip.ts';

const lastEntry = async (api) => (await api.get('/journal?limit=1')).elements[0];

const KINDS = {
  node: '/topology/node',
  voipPeer: '/topology/voippeer',
  peerConnection: '/topology/peerCon',
  connection: '/topology/connection',
  attributeGroup: '/routing/attributeGroup',
  routingGroup: '/routing/routingGroup',
  routingRule: '/routing/routingRule',
  policyRule: '/callSetupRule',
  sipResponse: '/routing/sipResponseAction',
};

async function stateOf(api) {
  const state = {};
  for (const [kind, path] of Object.entries(KINDS)) state[kind] = (await api.get(path)) ?? [];
  return state;
}

/** A step that is likely to be accepted. Names come from a few, so that they pass from item to item. */
function randomStep({ pick, below, next }, state) {
  const name = () => `Name ${below(14)}`;
  const any = (kind) => pick(state[kind])?.id;
  const action = () =>
    next() < 0.7 && any('peerConnection') ? { peerConnectionId: any('peerConnection') } : { discard: true };
  const rule = pick(state.routingRule);
  const placeIn = (groupId) => ({
    rrGroupId: groupId,
    prevRRId: pick([...state.routingRule.filter((one) => one.rrGroupId === groupId).map(({ id }) => id), -1]),
  });
  const create = (kind, body) => ({ kind, body });
  const update = (kind, body, id = any(kind)) => id && { kind, id, body };
  const remove = (kind, id = any(kind)) => id && { kind, id };
  const newRule = () =>
    create('routingRule', {
      ...{ name: name(), actions: [action()], ...placeIn(any('routingGroup')) },
      destRRAttr: { attributeGroups: next() < 0.3 && any('attributeGroup') ? [any('attributeGroup')] : [] },
    });
  const move = () =>
    update('routingRule', placeIn(next() < 0.7 ? rule?.rrGroupId : any('routingGroup')), rule?.id);
  return pick([
    ...[newRule, newRule, newRule, newRule, move, move, move, move],
    () => remove('routingRule'),
    () => remove('routingRule'),
    () => update('routingRule', { name: name() }),
    () =>
      update('routingRule', {
        adminState: pick(['LOCKED', 'UNLOCKED']),
        actions: [action(), action()].slice(below(2)),
      }),
    () => create('routingGroup', { name: name(), prevRRGroupId: -1 }),
    () => update('routingGroup', { prevRRGroupId: any('routingGroup') }),
    () => (next() < 0.4 ? remove('routingGroup') : update('routingGroup', { name: name() })),
    () => create('node', { name: name(), adminState: 'LOCKED' }),
    () => (next() < 0.5 ? remove('node') : update('node', { name: name() })),
    () => create('voipPeer', { name: name() }),
    () => remove('voipPeer'),
    () => create('peerConnection', { name: name(), nodeId: any('node'), voipPeerId: any('voipPeer') }),
    () =>
      next() < 0.5
        ? remove('peerConnection')
        : update('peerConnection', { name: name(), weight: 1 + below(9) }),
    () => create('connection', { connections: [{ srcNodeId: any('node'), destNodeId: any('node') }] }),
    () => remove('connection'),
    () => create('attributeGroup', { name: name(), values: ['+1'] }),
    () =>
      update('attributeGroup', {
        values: Array.from({ length: 1 + below(4) }, (_, index) => `+${index + 1}${below(3)}`),
      }),
    () => remove('attributeGroup'),
    () => create('policyRule', { name: name(), prevId: -1 }),
    () => (next() < 0.4 ? remove('policyRule') : update('policyRule', { prevId: any('policyRule') })),
    () => create('sipResponse', { sipResponseNumber: 690 + below(3), reroute: true }),
    () => remove('sipResponse', state.sipResponse.findLast((one) => one.sipResponseNumber >= 690)?.id ?? 0),
  ])();
}

/** Of a few random steps, those that are accepted together. */
async function sendRandomBatch(api, random, state) {
  const steps = Array.from({ length: random.pick([1, 1, 4, 10]) }, () => randomStep(random, state)).filter(
    Boolean,
  );
  while (steps.length > 0) {
    const { status, body } = await api.send('POST', '/ext/batch', { steps });
    if (status === 200) return;
    expect(body.field, body.description).toMatch(/^steps/);
    steps.splice(Number(/\d+/.exec(body.field)), 1);
  }
}

test.each([1, 2, 3, 4])(
  'after random edits and batches, rolling back to any point gives exactly its configuration (seed %i)',
  async (seed) => {
    const api = await startConfigurator();
    const random = seeded(seed);
    await api.group('First');
    await api.node('Hub');
    const inMemory = () =>
      api.services.network.configuration.routingGroups.map(({ id, rules }) => [
        id,
        rules.map((rule) => rule.id),
      ]);
    const points = [{ state: await stateOf(api), entryId: (await lastEntry(api)).id }];
    async function note() {
      points.push({ state: await stateOf(api), entryId: (await lastEntry(api)).id });
      const { routingGroup } = points.at(-1).state;
      expect(inMemory()).toEqual(
        routingGroup.map(({ id, routingRules }) => [id, routingRules.map((rule) => rule.id)]),
      );
    }
    for (let round = 0; round < 45; round++) {
      const before = points.at(-1);
      await sendRandomBatch(api, random, before.state);
      await note();
      if (points.at(-1).entryId === before.entryId || random.next() > 0.2) continue;
      await api.post(`/ext/journal/${points.at(-1).entryId}/undo`);
      await note();
      expect(points.at(-1).state).toEqual(before.state);
    }
    // Each rollback is itself a change that later ones take back.
    for (let round = 0; round < 5; round++) {
      const point = random.pick(points.filter(({ entryId }) => entryId < points.at(-1).entryId));
      await api.post(`/ext/journal/${point.entryId + 1}/rollback`);
      await note();
      expect(points.at(-1).state).toEqual(point.state);
    }
  },
);

test('a batch is all or none, one journal entry and one undo, and keeps no secret', async () => {
  const api = await startConfigurator();
  const group = await api.group('Calls');
  const rules = [await api.rule('A', group), await api.rule('B', group)];
  const locks = rules.map(({ id }) => ({ kind: 'routingRule', id, body: { adminState: 'LOCKED' } }));
  const states = async () => (await api.get('/routing/routingRule')).map(({ adminState }) => adminState);
  const before = await lastEntry(api);
  const refused = await api.send('POST', '/ext/batch', { steps: [...locks, { kind: 'node', id: 99 }] });
  expect(refused.body).toMatchObject({ code: 'notFound', field: expect.stringMatching(/^steps.2/) });
  expect([await states(), await lastEntry(api)]).toEqual([['UNLOCKED', 'UNLOCKED'], before]);

  expect(await api.post('/ext/batch', { steps: locks })).toEqual({
    description: 'Locked 2 routing rules',
    ids: rules.map(({ id }) => id),
  });
  expect(await lastEntry(api)).toMatchObject({ id: before.id + 1, description: 'Locked 2 routing rules' });
  await api.post(`/ext/journal/${before.id + 1}/undo`);
  expect(await states()).toEqual(['UNLOCKED', 'UNLOCKED']);

  const secret = { kind: 'analyticsSettings', body: { password: 'hunter2hunter2', host1: '127.0.0.1' } };
  await api.post('/ext/batch', { steps: [secret, locks[0]], description: 'Night work' });
  expect(await lastEntry(api)).toMatchObject({
    description: 'Night work',
    value: expect.stringContaining('127.0.0.1'),
  });
  expect(JSON.stringify(await api.journal())).not.toContain('hunter2');
});

test('each step needs the role of its own request, and a batch has a limit', async () => {
  const api = await startConfigurator();
  const administrator = await api.signedInAs('ADMIN');
  const steps = [
    { kind: 'voipPeer', body: { name: 'Carrier' } },
    { kind: 'securitySettings', body: { sessionTimeout: 5 } },
  ];
  expect((await administrator.send('POST', '/ext/batch', { steps })).status).toBe(403);
  expect((await api.get('/topology/voippeer')) ?? []).toEqual([]);
  const tooMany = await api.send('POST', '/ext/batch', { steps: Array(10_001).fill(steps[0]) });
  expect(tooMany.body.description).toMatch(/^steps: .*10,?000/);
});

test('a replacement shows what changes and which calls move, and then is one change', async () => {
  const api = await startConfigurator();
  const { a, b, first, second, group, rule } = await twoTrunks(api);
  const carrier = await api.peer('New carrier');
  await api.trunk('New', a, { address: '192.0.2.9', voipPeerId: carrier.id });
  const other = await api.rule('From it', group, {
    ...{ sourcePcons: [first.id, second.id], destRRAttr: prefixes('9') },
    actions: [{ nodeId: b.id, peerConnectionId: first.id, weight: 7 }],
  });
  await a.ask((await startTestRouter(api)).sipPort, { to: '+4420' });
  await callsOnceThereAre(api, 1);
  const read = ({ id }) => api.get(`/routing/routingRule/${id}`);
  const from = { kind: 'peerConnection', id: first.id };
  const before = [await read(rule), await read(other)];

  const toCarrier = { from, to: { kind: 'voipPeer', id: carrier.id } };
  expect(await api.post('/ext/routing/replace?dryRun=true', toCarrier)).toMatchObject({
    description: 'Replaced peer connection “First” with VoIP peer “New carrier” in 2 rules',
    changes: [{ name: 'UK' }, { name: 'From it' }],
    impact: { changed: 1 },
    warnings: ['Peer connection “First” is still named by routing rule “From it”.'],
  });
  expect([await read(rule), await read(other)]).toEqual(before);
  await api.post('/ext/routing/replace', toCarrier);
  expect((await read(other)).actions).toMatchObject([
    { voipPeerId: carrier.id, peerConnectionId: null, nodeId: null, weight: 7 },
  ]);
  await api.post(`/ext/journal/${(await lastEntry(api)).id}/undo`);
  expect([await read(rule), await read(other)]).toEqual(before);

  expect((await api.post('/ext/routing/replace', { from, to: { ...from, id: second.id } })).warnings).toEqual(
    [],
  );
  expect(await read(other)).toMatchObject({
    sourcePcons: [second.id],
    actions: [{ nodeId: b.id, peerConnectionId: second.id }],
  });
  for (const to of [from, { kind: 'timeCondition', id: 1 }, { kind: 'node', id: 99 }])
    expect((await api.send('POST', '/ext/routing/replace', { from, to })).body.field).toBe('to');
});

test('a rollback names what it cannot take back before it does anything, and any two points can be compared', async () => {
  const api = await startConfigurator();
  const node = await api.node('Leeds');
  const edit = async (body) => {
    await api.put(`/topology/node/${node.id}`, body);
    return (await lastEntry(api)).id;
  };
  const first = await edit({ name: 'York' });
  await api.signedInAs('MONITOR');
  const second = await edit({ name: 'Hull' });
  await api.peer('Carrier');
  await edit({ name: 'Bath' });

  const renamed = (before, after) => ({ kind: 'node', differences: [{ field: 'Name', before, after }] });
  expect(await api.get(`/ext/journal/${first}/differences?until=${second}`)).toMatchObject({
    changes: [renamed('Leeds', 'Hull')],
    changeCount: 1,
  });
  expect((await api.get(`/ext/journal/${second}/differences`)).changes).toMatchObject([
    renamed('York', 'Bath'),
    { name: 'Carrier', outcome: 'created' },
  ]);

  const expected = {
    entries: 4,
    changes: [renamed('Bath', 'Leeds'), { name: 'Carrier', outcome: 'deleted' }],
    kept: [{ entryId: first + 1, reason: 'A change to operators cannot be taken back.' }],
  };
  expect(await api.post(`/ext/journal/${first}/rollback?dryRun=true`)).toMatchObject({
    ...expected,
    impact: { lost: 0 },
  });
  expect((await api.get(`/topology/node/${node.id}`)).name).toBe('Bath');
  expect(await api.post(`/ext/journal/${first}/rollback`)).toMatchObject(expected);
  expect((await api.get(`/topology/node/${node.id}`)).name).toBe('Leeds');
  await api.post(`/ext/journal/${(await lastEntry(api)).id}/undo`);
  expect((await api.get(`/topology/node/${node.id}`)).name).toBe('Bath');
});

test('a step with a version is refused once its item has changed', async () => {
  const api = await startConfigurator();
  const { id } = await api.node('Leeds');
  const version = (await api.send('GET', `/topology/node/${id}`)).headers.get('etag');
  const rename = (name) =>
    api.send('POST', '/ext/batch', { steps: [{ kind: 'node', id, version, body: { name } }] });
  expect([(await rename('York')).status, (await rename('Hull')).body.code]).toEqual([200, 'stale']);
});
