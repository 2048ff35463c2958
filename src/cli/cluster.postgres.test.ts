import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Scheduler } from '../configurator/platform/jobs/scheduler.ts';
import { newKey, writeKey } from '../configurator/platform/secrets/vault.ts';
import { NO_LOG } from '../log/log.ts';
import { clientFor, PASSWORD } from '../testing/client.ts';
import { startConfigurator, temporaryDatabase } from '../testing/configurator.ts';
import { inPostgres } from '../testing/postgres.ts';
import { startProduct, startSecondConfigurator } from '../testing/product.ts';
import { expectNothingLost, keepWriting } from '../testing/writers.ts';

async function startTwo() {
  const database = await temporaryDatabase({ isBare: true });
  const first = await startProduct(['--empty', '--database', database]);
  onTestFinished(first.stop);
  const second = await startSecondConfigurator(first, database);
  onTestFinished(second.stop);
  return { database, first, second };
}

test('two configurators share changes, users and sign-ins, and one carries on when the other is killed', async () => {
  const { first, second } = await startTwo();
  const node = await first.node('Berlin');
  const trunk = await second.trunk('Trunk', node);
  await first.rule('All', await second.group('Group'), { actions: [{ peerConnectionId: trunk.id }] });
  const exits = async (api) =>
    (await api.post('/routing/testRoute', { srcNode: node.id, destUser: '1' })).paths.map(
      (path) => path.destPeerConnection,
    );
  await expect.poll(() => exits(second)).toEqual([trunk.id]);

  const repository = await first.post('/identity/fileRepository', { name: 'Staff' });
  await first.finished(await first.post(`/ext/fileRepository/${repository.id}/upload`, 'Name\nAda\nBo\n'));
  await expect.poll(async () => JSON.stringify(await second.get('/identity/user'))).toContain('Ada');

  const login = await first.send('POST', '/login', { userName: 'admin', password: PASSWORD });
  const cookie = login.headers.get('set-cookie').split(';')[0];
  expect((await clientFor(second.url, '').send('GET', '/topology/node', undefined, { cookie })).status).toBe(
    200,
  );

  const acknowledged = [];
  const writing = [first, second].map((api, index) =>
    keepWriting(api, index, acknowledged, () => acknowledged.length > 200),
  );
  await expect.poll(() => acknowledged.length, { interval: 2 }).toBeGreaterThan(100);
  await first.kill();
  await Promise.all(writing);
  await expectNothingLost(second, acknowledged);

  // Watching routers is the leader's job, and the first one was the leader.
  const lost = async () =>
    ((await second.get('/alarms/active')) ?? []).filter(({ name }) => name === 'Router lost');
  await expect.poll(lost, { timeout: 30_000 }).toMatchObject([{ alarmSource: 'Built-in router', count: 1 }]);
  expect(await exits(second)).toEqual([trunk.id]);
  expect(first.errors() + second.errors()).toBe('');
});

test('a configurator with another key, or a router name in use, does not start', async () => {
  const { database, first } = await startTwo();
  const third = ['--database', database, '--router-name', 'Third'];
  const giveAnotherKey = (folder) => writeKey(join(folder, 'secret.key'), newKey());
  await expect(startProduct(third, undefined, giveAnotherKey)).rejects.toThrow('another secret.key');
  await expect(startProduct(third)).rejects.toThrow('secret.key is missing');
  await expect(startProduct([...third, '--forget-secrets'])).rejects.toThrow('is running with the key');
  await expect(startSecondConfigurator(first, database, [])).rejects.toThrow('--router-name');
});

test('only the leader runs a job, and both reopen their connections after the database drops them', async () => {
  const databaseUrl = await temporaryDatabase();
  const both = [
    await startConfigurator({ databaseUrl, log: NO_LOG }),
    await startConfigurator({ databaseUrl, log: NO_LOG }),
  ];
  const leaders = () => both.filter(({ services }) => services.clusterSync.isLeader);
  await expect.poll(() => leaders().length).toBe(1);
  const ran = [];
  for (const api of both)
    new Scheduler(api.services).start({
      name: 'Test',
      pauseMs: 60_000,
      run: async () => void ran.push(api.url),
    });
  expect(ran).toEqual([leaders()[0].url]);

  await inPostgres(
    databaseUrl,
    'select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()',
  );
  await expect
    .poll(async () => (await both[0].send('POST', '/topology/node', { name: 'After' })).status)
    .toBeLessThan(300);
  await expect.poll(() => both[1].services.network.configuration.nodes).toMatchObject([{ name: 'After' }]);
  await expect.poll(() => leaders().length).toBe(1);
});

test('an edit of a long prefix group reaches the other configurator, which can undo it', async () => {
  const { first, second } = await startTwo();
  const node = await first.node('Berlin');
  const trunk = await first.trunk('Trunk', node);
  const values = Array.from({ length: 5000 }, (_, n) => `+1${10_000 + n}`);
  const { id } = await first.post('/routing/attributeGroup', { name: 'World', values });
  await first.rule('World', await first.group('Group'), {
    destRRAttr: { attributeGroups: [id] },
    actions: [{ peerConnectionId: trunk.id }],
  });
  const routeCount = async (api) =>
    (await api.post('/routing/testRoute', { srcNode: node.id, destUser: '+331' })).paths.length;
  const { headers } = await first.send('PUT', `/routing/attributeGroup/${id}`, {
    values: ['+33', ...values],
  });
  await expect.poll(() => routeCount(second)).toBe(1);
  await second.post(`/ext/journal/${headers.get('x-journal-entry')}/undo`);
  await expect.poll(() => routeCount(first)).toBe(0);
});
