import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startConfigurator, temporaryFolder } from '../testing/configurator.ts';
import { pretendLater } from '../testing/link-features.ts';
import { firstVersionRouter } from '../testing/link.ts';
import { startCutOffRouter, startTestRouter } from '../testing/router.ts';
import { twoTrunks } from '../testing/sip.ts';
import { Replica } from './replica.ts';

const alarmsOf = async (api) => (await api.get('/alarms/active')) ?? [];

/** A network, and the lines of its snapshot as a router saved them. */
async function savedSnapshot() {
  const api = await startConfigurator();
  const { a } = await twoTrunks(api);
  const folder = temporaryFolder();
  await startTestRouter(api, { folder });
  const lines = readFileSync(join(folder, 'snapshot.jsonl'), 'utf8').trim().split('\n');
  return { a, updates: lines.map((line) => JSON.parse(line)) };
}

async function routerOnFile(updates) {
  const folder = temporaryFolder();
  writeFileSync(
    join(folder, 'snapshot.jsonl'),
    updates.map((update) => `${JSON.stringify(update)}\n`).join(''),
  );
  return startCutOffRouter(folder);
}

test('a router fills in what an older snapshot lacks, and refuses one that is newer than itself', async () => {
  const { a, updates } = await savedSnapshot();
  const [snapshot, ...rest] = updates;
  const statusWith = async (fields) =>
    (await a.ask((await routerOnFile([{ ...snapshot, ...fields }, ...rest])).sipPort, { to: '+44' })).status;
  expect(snapshot.version).toBe(2);
  expect([await statusWith({ version: 3 }), await statusWith({ needs: ['routingRule.moon'] })]).toEqual([
    503, 503,
  ]);

  const { configuration } = snapshot;
  const [rule] = configuration.routingGroups[0].rules;
  for (const key of ['tags', 'headers', 'source', 'sourceUserGroups']) delete rule[key];
  for (const action of rule.actions) delete action.viaNodes;
  for (const key of ['policyRules', 'userGroups', 'callSettings', 'qualitySettings'])
    delete configuration[key];
  expect(await statusWith({ version: undefined, needs: undefined, registrations: undefined })).toBe(302);
});

test('a router reads all that the sample holds', async () => {
  const api = await startConfigurator({ sample: true });
  const { updates } = await firstVersionRouter(api).follow();
  await expect.poll(() => updates().at(-1)?.type).toBe('ready');
  const replica = new Replica('Test');
  for (const update of updates()) replica.apply(update);
  await replica.commit();
  expect(replica.view.network.configuration.nodes).toMatchObject(api.services.network.configuration.nodes);
});

test('an older router is sent nothing that it would misread, and has an alarm for as long', async () => {
  pretendLater('routingRule.leastScore');
  const api = await startConfigurator();
  const { a, rule } = await twoTrunks(api);
  const current = await startTestRouter(api);
  const old = firstVersionRouter(api);
  await old.checkIn();
  const { updates, ended } = await old.follow();
  await api.put(`/routing/routingRule/${rule.id}`, { name: 'Britain' });
  await expect.poll(() => JSON.stringify(updates())).toContain('Britain');
  expect(await alarmsOf(api)).toEqual([]);

  const scored = (leastScore) =>
    api.put(`/routing/routingRule/${rule.id}`, {
      name: `Score ${leastScore}`,
      minSecureLogix: leastScore,
      maxSecureLogix: leastScore,
    });
  await scored(3);
  await ended;
  expect(JSON.stringify(updates())).not.toContain('Score 3');
  expect((await api.send('GET', '/ext/router/configuration')).status).toBe(409);
  await old.checkIn();
  await current.caughtUp();
  expect((await a.ask(current.sipPort, { to: '+44' })).status).toBe(404);
  expect(await alarmsOf(api)).toMatchObject([
    {
      alarmSource: 'Old',
      alarmTextualDescription: expect.stringContaining('routingRule.leastScore (in routing rule “Score 3”)'),
    },
  ]);

  await scored(null);
  const again = await old.follow();
  await expect.poll(() => again.updates()[0]?.version).toBe(1);
  await old.checkIn();
  expect(await alarmsOf(api)).toEqual([]);
});

test.each([
  ['read', { values: 7 }, 'attributeGroup.values'],
  ['compile', { values: ['[1'] }, 'never closed'],
])(
  'a router that cannot %s a change keeps its last configuration, and raises an alarm',
  async (_, fields, cause) => {
    const api = await startConfigurator();
    const { a } = await twoTrunks(api);
    const group = await api.post('/routing/attributeGroup', { name: 'Codes' });
    const folder = temporaryFolder();
    const router = await startTestRouter(api, { folder });
    const [good] = api.services.network.configuration.attributeGroups;
    const publish = (after) =>
      api.services.feed.publish({
        transitions: [{ subject: { kind: 'attributeGroup' }, id: group.id, after, secrets: [] }],
        outdated: [],
        logged: [],
      });

    publish({ ...good, ...fields, name: 'Damaged' });
    await expect
      .poll(() => alarmsOf(api))
      .toMatchObject([{ alarmSource: 'Test', alarmTextualDescription: expect.stringContaining(cause) }]);
    publish(good);
    expect((await a.ask(router.sipPort, { to: '+44' })).status).toBe(302);
    expect(readFileSync(join(folder, 'snapshot.jsonl'), 'utf8')).not.toContain('Damaged');
    await expect.poll(() => alarmsOf(api)).toEqual([]);
  },
);

test('a batch of a newer version is refused in a way that leaves it in the spool', async () => {
  const api = await startConfigurator();
  const { id } = await firstVersionRouter(api).checkIn();
  const { body } = await api.send('POST', `/ext/router/${id}/records`, { version: 2 });
  expect(body).toMatchObject({ code: 'busy', description: expect.stringContaining('version 2') });
});

test('an older router is held back by a maintenance window only if it locks', async () => {
  const api = await startConfigurator();
  const { first } = await twoTrunks(api);
  const old = firstVersionRouter(api);
  const { updates, ended } = await old.follow();
  const times = { from: '2040-01-01T23:00Z', until: '2040-01-02T03:00Z' };
  const { id } = await api.post('/ext/maintenance', {
    name: 'Quiet',
    ...times,
    peerConnectionIds: [first.id],
  });
  await api.node('Later');
  await expect.poll(() => JSON.stringify(updates())).toContain('Later');
  await old.checkIn();
  expect(await alarmsOf(api)).toEqual([]);

  await api.put(`/ext/maintenance/${id}`, { name: 'Locking', lock: true });
  await ended;
  expect(JSON.stringify(updates())).not.toContain('Locking');
  await old.checkIn();
  expect(await alarmsOf(api)).toMatchObject([
    { alarmTextualDescription: expect.stringContaining('(in maintenance window “Locking”)') },
  ]);
});
