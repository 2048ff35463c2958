import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { basic, clientFor } from '../../../testing/client.ts';
import { startConfigurator, temporaryDatabase, temporaryFolder } from '../../../testing/configurator.ts';
import { commandsOn } from '../../../testing/data-folder.ts';
import { startPhone } from '../../../testing/sip.ts';
import { writeBackup } from '../../workflows/backup/backup.ts';
import { newKey, readKey } from '../secrets/vault.ts';

/** On PostgreSQL, where the run has it. */
async function stoppedWithSecrets() {
  const folder = temporaryFolder();
  const database = await temporaryDatabase({ isBare: true });
  const commands = commandsOn(['--data', folder, ...(database ? ['--database', database] : [])]);
  const api = await commands.serve();
  const manager = await startPhone();
  const target = await api.post('/externals/snmp/target', {
    host: '127.0.0.1',
    port: manager.socket.address().port,
    community: 'first-community',
  });
  await api.post('/security/credentials', { userName: 'device', password: 'secret' });
  await api.put('/configuration/security/radius', {
    isEnabled: true,
    host: '127.0.0.1',
    port: manager.socket.address().port,
    sharedSecret: 'shared',
  });
  const planned = await api.post('/planning/node', { name: 'Leeds', userName: 'me', password: 'secret' });
  const backup = join(temporaryFolder(), 'backup.db');
  await commands.succeeds('backup', backup);
  await api.node('After the backup');
  await api.stop();
  return { ...commands, keyFile: join(folder, 'secret.key'), backup, target, planned };
}

test('a key that is missing, empty, cut or another is refused, and a backup gives it back', async () => {
  const { keyFile, backup, serve, refused, refusedToServe, succeeds } = await stoppedWithSecrets();
  const key = readFileSync(keyFile, 'utf8');
  for (const [problem, content] of [
    ['is missing', undefined],
    ['is empty', ''],
    ['is damaged', key.slice(0, 20)],
    ['does not fit', newKey()],
  ]) {
    if (content === undefined) rmSync(keyFile);
    else writeFileSync(keyFile, content);
    const refusal = await refusedToServe();
    expect(refusal).toContain(`${keyFile} ${problem}`);
    expect(refusal).toMatch(/restore --key-only FILE[^]*--forget-secrets/);
    expect(readKey(keyFile)).toBe(content);
  }
  expect(await refused('backup', `${backup}.2`)).toContain('does not fit');

  const other = await startConfigurator();
  const foreign = join(temporaryFolder(), 'foreign.db');
  await writeBackup(other.services, foreign);
  expect(await refused('restore', '--key-only', foreign)).toContain('stored with another key');

  await succeeds('restore', '--key-only', backup);
  const api = await serve('--forget-secrets');
  expect([readKey(keyFile), api.printed.stderr]).toEqual([key, '']);
  expect(await api.get('/topology/node')).toMatchObject([{ name: 'After the backup' }]);
  await api.stop();

  rmSync(keyFile);
  await succeeds('restore', backup);
  expect(readKey(keyFile)).toBe(key);
}, 180_000);

test('--forget-secrets goes on without them, and names each until it is entered again', async () => {
  const { keyFile, serve, target, planned } = await stoppedWithSecrets();
  rmSync(keyFile);
  const first = await serve('--forget-secrets');
  const toEnter = [
    'the password of device credential “device”',
    'the shared secret of the RADIUS sign-in',
    `the community of SNMP manager “127.0.0.1:${target.port}”`,
  ].map((secret) => `Enter ${secret} again. It was lost with secret.key.`);
  expect(first.printed.stderr).toContain(toEnter.join('\n'));
  expect(first.printed.stderr).toContain('planned node “Leeds”');
  expect((await first.journal()).map(({ action }) => action)).toContain('FORGET_SECRETS');
  await first.stop();

  const api = await serve();
  expect(api.printed.stderr).toBe(`${toEnter.join('\n')}\n`);
  const alarms = async () =>
    (await api.get('/alarms/active'))
      .filter(({ name }) => name === 'Secret lost')
      .map(({ alarmTextualDescription }) => alarmTextualDescription)
      .sort();
  expect(await alarms()).toEqual(toEnter.toSorted());
  await api.post(`/planning/node/${planned.id}/export`);
  expect((await clientFor(api.url, basic('remote', 'word')).send('GET', '/topology/node')).status).toBe(401);
  expect((await api.named('/alarms/active', 'Sign-in server failed')).alarmTextualDescription).toContain(
    'no shared secret',
  );

  await api.put(`/externals/snmp/target/${target.id}`, { ...target, community: 'second-community' });
  await expect.poll(alarms).toEqual(toEnter.slice(0, 2).sort());
  expect(api.printed.stderr).toBe(`${toEnter.join('\n')}\n`);
});
