import { describe, expect, onTestFinished, test } from 'vitest';
import { startConfigurator } from '../../../testing/configurator.ts';
import { startPagedDirectory } from '../../../testing/paged-directory.ts';
import { updateRow } from '../../platform/database/rows.ts';
import { ldapSource } from './ldap/source.ts';
import { syncThoseDue } from './sync/sync.ts';

const namesOf = (count) => Array.from({ length: count }, (_, number) => `User ${number}`);

/** Each makes an origin. Its `load` has the origin give the first so many users, and follows the action to its end. */
const origins = {
  async ldapServer(api) {
    const directory = await startPagedDirectory([[]]);
    onTestFinished(directory.stop);
    const { id } = await api.post('/identity/server', {
      name: 'Staff',
      host: '127.0.0.1',
      port: directory.port,
    });
    async function load(count, query = '') {
      directory.pages = [namesOf(count)];
      return api.finished(await api.post(`/ext/ldapServer/${id}/sync${query}`));
    }
    return { id, directory, load, path: `/identity/server/${id}` };
  },
  async fileRepository(api) {
    const { id } = await api.post('/identity/fileRepository', { name: 'Staff' });
    const upload = (count, query) =>
      api.post(`/ext/fileRepository/${id}/upload${query}`, ['Name', ...namesOf(count)].join('\n'));
    const load = async (count, query = '') => api.finished(await upload(count, query));
    return { id, upload, load, path: `/identity/fileRepository/${id}` };
  },
};

async function setUp(kind, count = 100) {
  const api = await startConfigurator();
  const origin = await origins[kind](api);
  await origin.load(count);
  const state = async () => ({
    users: await api.get('/identity/user/count'),
    held: (await api.get(origin.path)).heldRemovals,
    alarms: ((await api.get('/alarms/active')) ?? []).length,
  });
  const decline = () => api.delete(`/ext/${kind}/${origin.id}/heldRemoval`);
  return { api, state, decline, ...origin };
}

describe.each(Object.keys(origins))('of a %s', (kind) => {
  test('a large removal waits for a yes to that many, with an alarm meanwhile', async () => {
    const { api, load, state } = await setUp(kind);
    expect(await load(10)).toMatchObject({
      state: 'FAILED',
      error: expect.stringMatching(/remove 90 of the 100 users of “Staff”.*allowRemoving=90/),
    });
    expect(await state()).toEqual({ users: 100, held: 90, alarms: 1 });
    expect(await api.get('/alarms/active')).toMatchObject([
      { name: 'Removal of users held', alarmSource: 'Staff' },
    ]);

    expect((await load(9, '?allowRemoving=90')).error).toContain('allowRemoving=91');
    expect(await state()).toEqual({ users: 100, held: 91, alarms: 1 });

    expect((await load(9, '?allowRemoving=91')).state).toBe('DONE');
    expect(await state()).toEqual({ users: 9, held: 0, alarms: 0 });
    expect((await api.journal())[0]).toMatchObject({
      operator: 'admin',
      description: expect.stringContaining('91 removed, as confirmed'),
    });
  });

  test.each([
    [100, 80, 'DONE'],
    [100, 79, 'FAILED'],
    [6, 2, 'DONE'],
    [6, 1, 'FAILED'],
  ])('going from %i users to %i is %s', async (before, after, outcome) => {
    const { load } = await setUp(kind, before);
    expect((await load(after)).state).toBe(outcome);
  });

  test('the alarm ends when the removal is declined or superseded, or the origin is deleted', async () => {
    const { api, load, state, decline, path } = await setUp(kind);
    await load(10);
    await decline();
    expect(await state()).toEqual({ users: 100, held: 0, alarms: 0 });
    const journal = await api.journal();
    expect(journal[0].description).toBe('Declined to remove 90 users of “Staff”');
    await decline();
    expect(await api.journal()).toEqual(journal);

    await load(10);
    await load(99);
    expect(await state()).toEqual({ users: 99, held: 0, alarms: 0 });

    await load(10);
    await api.delete(path);
    expect(await api.get('/alarms/active')).toBeUndefined();
  });
});

test('a file’s preview says that it needs a yes, and raises no alarm', async () => {
  const { upload, state } = await setUp('fileRepository');
  expect((await upload(10, '?dryRun=true')).isLargeRemoval).toBe(true);
  expect((await upload(90, '?dryRun=true')).isLargeRemoval).toBe(false);
  expect(await state()).toEqual({ users: 100, held: 0, alarms: 0 });
});

test('a scheduled sync that finds nobody is held however few there were, and is tried again', async () => {
  const { api, id, directory, state, decline } = await setUp('ldapServer', 2);
  async function scheduled(columns) {
    await updateRow(api.services.db, 'ldapServer', id, columns);
    await syncThoseDue(api.services, ldapSource);
    return state();
  }
  const longAgo = '2020-01-01T00:00:00.000Z';
  directory.pages = [[]];
  expect(await scheduled({ lastFullSyncAt: longAgo })).toEqual({ users: 2, held: 2, alarms: 1 });

  directory.pages = [namesOf(3)];
  expect(await scheduled({ lastTriedAt: longAgo })).toEqual({ users: 3, held: 0, alarms: 0 });

  directory.pages = [[]];
  await scheduled({ syncMark: null, fullSyncIntervalDays: 7 });
  await decline();
  expect(await scheduled({ lastTriedAt: longAgo })).toEqual({ users: 3, held: 0, alarms: 0 });
});
