import { expect, test } from 'vitest';
import { startConfigurator } from '../../../testing/configurator.ts';
import { withDictionary } from '../../../testing/identity.ts';
import { firstVersionRouter } from '../../../testing/link.ts';
import { startTestRouter } from '../../../testing/router.ts';
import { twoTrunks } from '../../../testing/sip.ts';

const NUMBER = '+14255550100';
const SPELT = '+1 (425) 555-0100';

async function setUp() {
  const api = await startConfigurator();
  const directory = await withDictionary(api);
  const node = await api.node('Seattle');
  const userGroup = (name, conditions = []) =>
    api.post('/identity/userGroup', { name, associatedDialable: 'Phone', conditions });
  const call = (fields) => api.post('/routing/testRoute', { srcNode: node.id, ...fields });
  return { api, directory, userGroup, call };
}

test('a rule on a user group takes a number in any spelling, and other values as they are', async () => {
  const { api, directory, userGroup, call } = await setUp();
  const phones = [
    SPELT,
    'tel:+14255550101',
    '+44 (0)20 7946 0000',
    '+14255550102 x12',
    'Ada.Lee',
    '10.1.2.3',
  ];
  const repository = await api.post('/identity/fileRepository', { name: 'Staff' });
  await directory.imported(repository, `Name,Phone\n${phones.map((one, at) => `U${at},${one}`).join('\n')}`);
  await api.rule('Staff', await api.group('All'), { dstUserGroups: [(await userGroup('All')).id] });

  const isTaken = async (destUser) => (await call({ destUser })).discardingByRoutingRule > 0;
  for (const number of [
    NUMBER,
    '+14255550101',
    '+442079460000',
    '+14255550102;ext=12',
    'ada.lee',
    '10.1.2.3',
  ])
    expect(await isTaken(number), number).toBe(true);
  for (const number of ['+14255550102', 'adalee', '10123']) expect(await isTaken(number), number).toBe(false);
  expect((await directory.users()).map(({ Phone }) => Phone)).toEqual(phones);
});

test('the search and a group’s conditions ignore the spelling of a dialable property only', async () => {
  const { directory, userGroup } = await setUp();
  await directory.user('Ada', { Phone: SPELT });
  await directory.user('Bo', { Phone: '+14255550101', Department: '1-23' });
  const names = async (filter) =>
    (await directory.users(`&filter=${encodeURIComponent(`(${filter})`)}`)).map(({ name }) => name);
  expect(await names('searchString=4255550100')).toEqual(['Ada']);
  expect(await names('searchString=555-0101')).toEqual(['Bo']);
  expect(await names('searchString=123')).toEqual([]);

  const members = async (dicAttrName, operator, value) =>
    names(`userGroup=${(await userGroup(value, [{ dicAttrName, operator, values: [value] }])).id}`);
  expect(await members('Phone', 'EQUALS', NUMBER)).toEqual(['Ada']);
  expect(await members('Phone', 'NOT_EQUALS', '+1 425 555 0101')).toEqual(['Ada']);
  expect(await members('Phone', 'CONTAINS', '+1425')).toEqual(['Ada', 'Bo']);
  expect(await members('Department', 'EQUALS', '123')).toEqual([]);
});

test('a router finds a spelt number', async () => {
  const { api, directory, userGroup } = await setUp();
  await directory.user('Ada', { Phone: SPELT });
  const staff = await userGroup('All');
  await api.rule('Staff', await api.group('First'), {
    dstUserGroups: [staff.id],
    actions: [{ discard: true, sipReason: 486 }],
  });
  const { a } = await twoTrunks(api);
  const router = await startTestRouter(api);
  expect((await a.ask(router.sipPort, { to: NUMBER })).status).toBe(486);
});

test('a router of link version 1 is sent plain numbers, until a group compares them with a spelling', async () => {
  const { api, directory, userGroup } = await setUp();
  await directory.user('Ada', { Phone: SPELT, Department: '1-23' });
  await userGroup('Sales', [{ dicAttrName: 'Department', operator: 'EQUALS', values: ['Sales'] }]);
  const { updates } = await firstVersionRouter(api).follow();
  const sent = () =>
    updates().flatMap(({ people = [] }) => people.map(({ values }) => Object.values(values)));
  await expect.poll(sent).toEqual([[NUMBER, '1-23']]);
  await userGroup('Seattle', [{ dicAttrName: 'Phone', operator: 'CONTAINS', values: ['(425)'] }]);
  await expect.poll(sent).toEqual([
    [NUMBER, '1-23'],
    [SPELT, '1-23'],
  ]);
});

test('two spellings of one number are one user to a file, and stored ones are not lost', async () => {
  const { api, directory } = await setUp();
  const repository = await api.post('/identity/fileRepository', { name: 'Staff' });
  const both = `Name,Phone\nAda,${SPELT}\nBo,${NUMBER}\n`;
  await directory.imported(repository, both);
  await api.put(`/identity/fileRepository/${repository.id}`, { uniquePropertyId: directory.ids.Phone });
  expect(await directory.upload(repository, both, '?dryRun=true')).toMatchObject({
    refused: { examples: [{ name: 'Bo', description: 'Line 2 has the same Phone.' }] },
    removed: { count: 0 },
  });
  const respelt = await directory.upload(repository, 'Name,Phone\nAda,+1-425-555-0100', '?dryRun=true');
  expect([respelt.added.count, respelt.changed.count]).toEqual([0, 1]);
});
