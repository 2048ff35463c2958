import { expect, test } from 'vitest';
import { withTenant } from '../../../../testing/entra.ts';
import { graphError } from '../../../../testing/graph.ts';

const staff = (count) => Array.from({ length: count }, (_, index) => `User ${index}`);

test('everyone is read page by page, without disabled accounts and guests unless asked', async () => {
  const { api, graph, id, path, sync, users, names, listed, user } = await withTenant();
  graph.add('Ada', { businessPhones: ['+1 (425) 555-0100', '+1 425 555 0101'], department: 'Sales' });
  graph.add('Bo\n\0B', { businessPhones: [], department: null, userType: null });
  graph.add('Off', { accountEnabled: false });
  graph.add('Visitor', { userType: 'Guest' });
  graph.add('Cy');
  expect((await sync()).description).toContain('3 added');
  expect(await users()).toEqual([
    { name: 'Ada', Phone: '+1 (425) 555-0100', Department: 'Sales' },
    { name: 'Bo B' },
    { name: 'Cy' },
  ]);
  expect(await listed('&filter=(searchString=14255550100)')).toMatchObject([
    { name: 'Ada', origin: 'Contoso' },
  ]);
  await user('Local', {});
  expect(await listed(`&filter=(entraTenant=${id})`)).toHaveLength(3);

  await api.put(path, { includesGuests: true });
  await sync();
  expect(await names()).toEqual(['Ada', 'Bo B', 'Cy', 'Local', 'Visitor']);
  await api.put(path, { includesDisabled: true });
  await sync();
  expect(await names()).toContain('Off');

  const shown = JSON.stringify([await api.get('/ext/entraTenant'), await api.journal()]);
  expect(shown).toContain('All users: 1 added');
  expect(shown).not.toMatch(/a~secret|deltatoken/);
  await api.delete(path);
  expect(await names()).toEqual(['Local']);
});

test('changes come in parts, and the same user may come several times', async () => {
  const { api, graph, path, sync, users, listed } = await withTenant();
  const ada = graph.add('Ada', { businessPhones: ['100'], department: 'Sales' });
  const bo = graph.add('Bo', { businessPhones: ['200'], department: 'Sales' });
  const [cy, di] = [graph.add('Cy'), graph.add('Di')];
  const back = graph.add('Back', { accountEnabled: false, businessPhones: ['300'] });
  const visitor = graph.add('Visitor', { userType: 'Guest' });
  await sync();
  const [{ id }] = await listed();

  graph.edit(ada, { department: 'Legal' });
  graph.edit(bo, { department: null });
  graph.remove(cy);
  graph.edit(di, { accountEnabled: false });
  graph.edit(ada, { displayName: 'Ada Lee' });
  graph.edit(back, { accountEnabled: true });
  graph.edit(visitor, { department: 'Sales' });
  graph.remove(graph.add('Brief'));
  graph.add('New');
  await sync();
  expect(await users('&sort=name')).toEqual([
    { name: 'Ada Lee', Phone: '100', Department: 'Legal' },
    { name: 'Back', Phone: '300' },
    { name: 'Bo', Phone: '200' },
    { name: 'New' },
  ]);
  expect((await api.get(`/identity/user/${id}`)).name).toBe('Ada Lee');
  expect((await api.get(path)).lastResult).toBe('Changes: 2 added, 2 changed and 2 removed');
  expect((await sync()).description).toContain('0 added, 0 changed and 0 removed');
  expect(graph.fullReads()).toBe(1);
});

test('a new user who cannot be looked up yet is taken as they came, and many new users make a full read', async () => {
  const { graph, sync, names } = await withTenant(['Ada']);
  await sync();
  const id = graph.add('New');
  graph.intercept = ({ pathname }) =>
    pathname.endsWith(id) ? graphError(404, 'Request_ResourceNotFound') : undefined;
  await sync();
  expect(await names()).toEqual(['Ada', 'New']);
  graph.pageSize = 200;
  for (const name of staff(101)) graph.add(name);
  expect((await sync()).description).toContain('101 added');
  expect(graph.fullReads()).toBe(2);
});

test('a change of mappings makes a full read, and one of the name or the schedule does not', async () => {
  const { api, graph, path, ids, sync, users } = await withTenant();
  graph.add('Ada', { mobilePhone: '07700 900123' });
  await sync();
  await api.put(path, { name: 'Renamed', syncIntervalMinutes: 10 });
  await sync();
  expect(graph.fullReads()).toBe(1);
  const group = await api.post('/normalization/group', {
    groupName: 'UK',
    normalizationAttrs: [{ regExp: '^0', replacement: '+44' }],
  });
  await api.put(path, {
    mappings: [{ dicAttrId: ids.Phone, attribute: 'mobilePhone', normalizationGroupId: group.id }],
  });
  await sync();
  expect(await users()).toEqual([{ name: 'Ada', Phone: '+447700 900123' }]);
  expect((await api.send('DELETE', `/identity/dicAttribute/${ids.Phone}`)).body.code).toBe('inUse');
});

test.each([
  [410, 'Gone'],
  [400, 'syncStateNotFound'],
  [400, 'resyncRequired'],
])('a delta link that gets %i %s falls back to a full read', async (status, code) => {
  const { graph, people, sync, names, alarms } = await withTenant(['Ada', 'Bo', 'Cy']);
  await sync();
  graph.remove(people[0]);
  graph.intercept = ({ searchParams }) =>
    searchParams.has('$deltatoken') ? graphError(status, code) : undefined;
  await sync();
  expect(await names()).toEqual(['Bo', 'Cy']);
  expect(await alarms()).toEqual([]);
});

test('a round that fails half way changes nobody, raises an alarm, and is read again', async () => {
  const { graph, sync, names, alarms } = await withTenant(['Ada']);
  await sync();
  for (const name of ['Bo', 'Cy', 'Di']) graph.add(name);
  graph.intercept = ({ searchParams }) =>
    searchParams.has('$skiptoken') ? graphError(500, 'generalException') : undefined;
  expect((await sync()).error).toContain('Reading users failed: it answered 500');
  expect([await names(), await alarms()]).toEqual([['Ada'], ['Entra ID sync failed']]);
  graph.intercept = undefined;
  await sync();
  expect([await names(), await alarms(), graph.fullReads()]).toEqual([['Ada', 'Bo', 'Cy', 'Di'], [], 1]);
});

async function withHeldRemoval(isLinkExpired = false) {
  const tenant = await withTenant(staff(10));
  const { graph, people, sync, names, alarms } = tenant;
  await sync();
  for (const id of people.slice(0, 3)) graph.remove(id);
  for (const id of people.slice(3, 6)) graph.edit(id, { accountEnabled: false });
  graph.add('New');
  if (isLinkExpired) graph.expireLinks();
  expect((await sync()).error).toContain('6 of the 10 users');
  expect([await names(), await alarms()]).toEqual([staff(10), ['Removal of users held']]);
  return tenant;
}

test.each([false, true])(
  'a large removal is held until it is confirmed (expired link: %s)',
  async (isLinkExpired) => {
    const { sync, alarms } = await withHeldRemoval(isLinkExpired);
    expect((await sync('?full=false&allowRemoving=5')).error).toContain('allowRemoving=6');
    expect((await sync('?full=false&allowRemoving=6')).description).toContain(
      '1 added, 0 changed and 6 removed',
    );
    expect(await alarms()).toEqual([]);
  },
);

test('after a removal is declined the other changes arrive, and the next full sync asks again', async () => {
  const { api, graph, path, sync, names, alarms } = await withHeldRemoval();
  await api.delete(`${path}/heldRemoval`);
  await sync();
  expect([await names(), await alarms(), graph.fullReads()]).toEqual([['New', ...staff(10)], [], 1]);
  expect((await sync('')).error).toContain('6 of the 11 users');
});
