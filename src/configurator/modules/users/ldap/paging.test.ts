import { expect, onTestFinished, test } from 'vitest';
import { startConfigurator } from '../../../../testing/configurator.ts';
import { startPagedDirectory } from '../../../../testing/paged-directory.ts';

async function setUp(pages) {
  const api = await startConfigurator();
  const directory = await startPagedDirectory(pages);
  onTestFinished(directory.stop);
  const settings = { name: 'Directory', host: '127.0.0.1', port: directory.port };
  const { id } = await api.post('/identity/server', settings);
  const sync = async () => api.finished(await api.post(`/ext/ldapServer/${id}/sync`));
  return { api, directory, settings, sync };
}

test('a search is read to its last cookie, past any empty page', async () => {
  const { api, settings, sync } = await setUp([[], ['Ada', 'Bo'], [], [], ['Cy'], []]);
  expect((await sync()).description).toContain('3 added');
  expect((await api.post('/identity/server/test', settings)).availableAttributes).toEqual([
    { availableAttribute: 'cn' },
  ]);
});

test('a directory that gives empty pages without end fails the sync, and changes nobody', async () => {
  const { api, directory, sync } = await setUp([['Ada', 'Bo']]);
  await sync();
  directory.pages = [['Ada'], ...Array(5000).fill([])];
  expect((await sync()).error).toContain('1,000 empty pages in a row');
  expect(await api.get('/identity/user/count')).toBe(2);
  expect(await api.get('/alarms/active')).toMatchObject([{ name: 'LDAP sync failed' }]);
});
