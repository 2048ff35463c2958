import { chmodSync, existsSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../testing/configurator.ts';
import { commandsOn, cutOff, pathsIn } from '../testing/data-folder.ts';

async function usedFolder() {
  const folder = temporaryFolder();
  const commands = commandsOn(['--data', folder]);
  const api = await commands.serve();
  await api.node('Berlin');
  await api.post('/planning/import');
  return { folder, api, ...commands };
}

test('a folder in use is refused to a second server, a router and a restore, and a kill frees it', async () => {
  const { folder, api, serve, refused, refusedToServe, succeeds } = await usedFolder();
  const backup = join(temporaryFolder(), 'backup.db');
  await succeeds('backup', backup);
  await succeeds('reset-password');

  const inUse = `Another Trunkline process is using the data folder ${folder}`;
  const router = ['router', '--configurator', api.url, '--sip-port', '0'];
  expect(await refusedToServe()).toBe(`${inUse}. Stop it, or choose another folder with --data.\n`);
  expect(await refused('restore', backup)).toContain(inUse);
  expect(await refused(...router)).toContain(inUse);
  expect(await commandsOn(['--data', join(folder, 'router')]).refused(...router)).toContain(inUse);

  await api.kill();
  expect(await (await serve()).get('/topology/node')).toMatchObject([{ name: 'Berlin' }]);
}, 180_000);

test('of two routers started together on one folder, one runs, whatever the lock file holds', async () => {
  const { api } = await usedFolder();
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'trunkline.lock'), 'not a database '.repeat(20));
  const { start } = commandsOn(['--data', folder]);
  const both = [1, 2].map(() => start(['router', '--configurator', api.url, '--sip-port', '0']));
  await Promise.all(both.map(({ ready }) => ready));
  expect(both.filter(({ printed }) => printed.stdout.includes('running at'))).toHaveLength(1);
  expect(both.filter(({ printed }) => printed.stderr.includes('Another Trunkline'))).toHaveLength(1);
});

test.each([
  ['is empty', (file: string) => truncateSync(file)],
  ['is missing', (file: string) => rmSync(file)],
  ['is cut short', (file: string) => cutOff(file, 100)],
])('a trunkline.db that %s is refused, and restore mends it', async (damage, harm) => {
  const { folder, api, serve, refused, refusedToServe, succeeds } = await usedFolder();
  const backup = join(temporaryFolder(), 'backup.db');
  await succeeds('backup', backup);
  await api.stop();
  const file = join(folder, 'trunkline.db');
  harm(file);
  const content = () => existsSync(file) && readFileSync(file, 'base64');
  const harmed = content();

  const refusal = await refusedToServe();
  expect(refusal).toContain(`${file} ${damage}`);
  expect(refusal).toContain('trunkline restore FILE');
  expect(await refused('backup', `${backup}.2`)).toBe(refusal);
  expect(await refused('restore', join(folder, 'secret.key'))).toContain('Nothing was changed');
  expect(content()).toBe(harmed);

  expect((await succeeds('restore', backup)).stdout).toContain(join(folder, 'backups', 'damaged-'));
  const restored = await serve();
  expect(await restored.get('/topology/node')).toMatchObject([{ name: 'Berlin' }]);
  expect(await restored.get('/planning/node')).toMatchObject([{ name: 'Berlin' }]);
  expect(restored.printed.stderr).toBe('');
});

test.each([
  ['plan.db', 'Plan lost'],
  ['calls.db', 'Call data lost'],
])('a damaged %s is named and set aside, and stops neither a backup nor the network', async (name, alarm) => {
  const { folder, api, serve, succeeds } = await usedFolder();
  await api.stop();
  const file = join(folder, name);
  cutOff(file, 100);
  const backup = join(temporaryFolder(), 'backup.db');
  expect((await succeeds('backup', backup)).stderr).toContain(`${file} is cut short`);
  await commandsOn(['--data', temporaryFolder()]).succeeds('restore', backup);

  const again = await serve();
  expect(again.printed.stderr).toContain(`${file} is cut short`);
  expect(await again.get('/topology/node')).toMatchObject([{ name: 'Berlin' }]);
  expect(await again.named('/alarms/active', alarm)).toBeDefined();
  expect(pathsIn(join(folder, 'backups')).filter((path) => path.endsWith(name))).toHaveLength(1);
  await again.post('/planning/import');
  expect((await again.get('/calls')).calls).toEqual([]);
});

test('only their owner may read the files, new or old, and what is not ours is left alone', async () => {
  const { folder, api, serve, succeeds } = await usedFolder();
  const readable = () =>
    pathsIn(folder).filter((path) => (statSync(path, { throwIfNoEntry: false })?.mode ?? 0) & 0o077);
  await api.post('/logging/client', { message: 'An error' });
  expect(pathsIn(folder)).toContain(join(folder, 'trunkline.db-wal'));
  expect(readable()).toEqual([]);

  const backup = join(temporaryFolder(), 'backup.db');
  await api.kill();
  await succeeds('backup', backup);
  await succeeds('restore', backup);
  expect(readable()).toEqual([]);

  writeFileSync(join(folder, 'notes.txt'), '');
  for (const path of pathsIn(folder)) chmodSync(path, 0o755);
  await serve();
  expect(readable()).toEqual([join(folder, 'notes.txt')]);
});
