import { expect, test } from 'vitest';
import { startConfigurator } from '../../../testing/configurator.ts';
import { withDictionary } from '../../../testing/identity.ts';

async function setUp() {
  const api = await startConfigurator();
  const directory = await withDictionary(api);
  for (const [name, Extension, Department] of [
    ['Cy', '30', 'Sales'],
    ['ada', '4', 'Pre-sales'],
    ['Bo', '200', 'Legal'],
    ['Di', '5', ''],
  ])
    await directory.user(name, { Extension, Department });
  return { api, directory, names: async (query) => (await directory.listed(query)).map(({ name }) => name) };
}

test('users are searched, sorted by any property and paged as the guide says', async () => {
  const { api, names } = await setUp();
  expect(await names('&sort=name')).toEqual(['ada', 'Bo', 'Cy', 'Di']);
  expect(await names('&sort=-Extension')).toEqual(['Bo', 'Cy', 'Di', 'ada']);
  expect(await names('&filter=(seachString~SALES,origin=-1)')).toEqual(['Cy', 'ada']);
  expect(await api.get('/identity/user?filter=(limit=1,after=1)&sort=name')).toMatchObject({
    cursor: { before: 0, after: 2 },
    users: [{ name: 'Bo', origin: 'LOCAL' }],
  });
  expect((await api.get('/identity/user?limit=3&after=1')).cursor).toEqual({ before: 0, after: -1 });
  expect((await api.send('GET', '/identity/user?filter=(origin=3)')).status).toBe(204);
  expect((await api.send('GET', '/identity/user?sort=Shoe')).body.description).toContain(
    'no property named “Shoe”',
  );
});

test('an update sets the properties that it lists, and the journal names them', async () => {
  const { api, directory } = await setUp();
  const [cy, ada] = await directory.listed();
  await api.put(`/identity/user/${cy.id}`, {
    dicAttributes: directory.attributes({ Phone: '+1', Extension: '' }),
  });
  expect((await directory.users())[0]).toEqual({ name: 'Cy', Phone: '+1', Department: 'Sales' });
  expect((await api.journal())[0].items[0].differences[0].after).toBe('Phone: +1 and Department: Sales');
  expect((await api.send('PUT', `/identity/user/${cy.id}`, { name: 'Bo' })).body.code).toBe('duplicate');
  await api.delete(`/identity/user?filter=(id=${cy.id};${ada.id})`);
  expect(await api.get('/identity/user/count')).toBe(2);
});

test('a group holds those whom its dry run showed, and follows its properties’ names', async () => {
  const { api, directory, names } = await setUp();
  const definition = (operator, ...values) => ({
    name: 'Group',
    associatedDialable: 'Extension',
    conditions: [{ dicAttrName: 'department', operator, values }],
  });
  const tried = async (...condition) =>
    (await api.post('/identity/userGroup/dryRun', definition(...condition))).users.map(({ name }) => name);
  expect(await tried('EQUALS', 'sales', 'legal')).toEqual(['Cy', 'Bo']);
  expect(await tried('NOTEQUALS', 'sales', 'legal')).toEqual(['ada', 'Di']);
  expect(await tried(2, 'sales')).toEqual(['Cy', 'ada']);
  expect(await tried('NOT_CONTAINS', 'sales')).toEqual(['Bo', 'Di']);

  expect(
    (await api.send('POST', '/identity/userGroup', { name: 'x', associatedDialable: 'Department' })).body
      .description,
  ).toContain('not dialable');
  const group = await api.post('/identity/userGroup', definition('CONTAINS', 'sales'));
  await api.put(`/identity/dicAttribute/${directory.ids.Department}`, { name: 'Unit' });
  expect((await api.get(`/identity/userGroup/${group.id}`)).conditions[0].dicAttrName).toBe('Unit');
  expect(await names(`&filter=(userGroup=${group.id})`)).toEqual(['Cy', 'ada']);
  expect((await directory.listed())[0].groups).toEqual([String(group.id)]);
  expect((await api.send('DELETE', `/identity/dicAttribute/${directory.ids.Department}`)).body.code).toBe(
    'inUse',
  );
  expect(
    (await api.send('PUT', `/identity/dicAttribute/${directory.ids.Extension}`, { dialable: false })).body
      .code,
  ).toBe('inUse');
});
