import { expect, test } from 'vitest';
import { startConfigurator } from '../../../testing/configurator.ts';
import { inStorage } from '../../../testing/product.ts';
import { datagramOf } from '../../../testing/traps.ts';
import { readEngineId } from './snmp-security.ts';

const v3 = {
  snmpVersion: 'V3',
  userName: 'noc',
  authenticationPassword: 'first-secret',
  privacyPassword: 'second-secret',
};

test('a v3 trap is encrypted, and carries the stored engine ID and a time that goes on', async () => {
  const api = await startConfigurator({ onSqlite: true });
  const { engineId } = await api.get('/ext/snmp/engine');
  const bytes = await datagramOf(async (port) => {
    const { id } = await api.post('/externals/snmp/target', { host: '127.0.0.1', port, ...v3 });
    await api.post(`/ext/snmp/target/${id}/test`);
  });
  expect(bytes.includes('This is a test')).toBe(false);
  const [, time] = new RegExp(`${engineId}0201010204(.{8})`).exec(bytes.toString('hex'));
  expect(Math.abs(Date.UTC(2020, 0) + parseInt(time, 16) * 1000 - Date.now())).toBeLessThan(150_000);
  await inStorage(api.folder, async ({ db }) => expect(await readEngineId(db)).toBe(engineId));
});

test('under --strict-api a manager has only the guide’s fields, and needs its community', async () => {
  const api = await startConfigurator({ strictApi: true });
  const draft = { host: '127.0.0.1', ...v3 };
  expect((await api.send('POST', '/externals/snmp/target', draft)).body.description).toMatch(
    /community.*Required/,
  );
  const target = await api.post('/externals/snmp/target', { ...draft, community: 'public' });
  expect(Object.keys(target).sort()).toEqual(['host', 'id', 'port', 'url']);
});
