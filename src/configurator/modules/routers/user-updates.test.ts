import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { propertiesRead } from '../../../engine/configuration-changes.ts';
import { startConfigurator, temporaryFolder } from '../../../testing/configurator.ts';
import { withDictionary } from '../../../testing/identity.ts';
import { firstVersionRouter } from '../../../testing/link.ts';
import { startTestRouter } from '../../../testing/router.ts';
import { twoTrunks } from '../../../testing/sip.ts';

const ADA = { Extension: 'ada.desk', Phone: '+14255550100', Department: 'Litigation' };
const notIn = (department) => [{ dicAttrName: 'Department', operator: 'NOT_EQUALS', values: [department] }];

async function setUp() {
  const api = await startConfigurator();
  const directory = await withDictionary(api);
  const ada = await directory.user('Ada Lovelace', ADA);
  const staff = await api.post('/identity/userGroup', { name: 'Staff', associatedDialable: 'Phone' });
  const setConditions = (conditions) => api.put(`/identity/userGroup/${staff.id}`, { conditions });
  return { api, directory, ada, staff, setConditions };
}

test('routing reads the properties of groups, policies and registration', () => {
  const read = propertiesRead({
    userGroups: [{ dialableId: 1, conditions: [{ propertyId: 2 }] }],
    policyRules: [{ searches: [{ propertyIds: [3, 4] }], assignments: [{ propertyIds: [5, 6] }] }],
    registrationSettings: { dialablePropertyIds: [7], permissionPropertyId: 8 },
  });
  expect([...read].sort()).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
});

test('a router’s file holds a value only while routing reads it, and never a name', async () => {
  const { api, directory, ada, staff, setConditions } = await setUp();
  await api.rule('Staff', await api.group('First'), {
    dstUserGroups: [staff.id],
    actions: [{ discard: true, sipReason: 486 }],
  });
  const { a } = await twoTrunks(api);
  const folder = temporaryFolder();
  const router = await startTestRouter(api, { folder });
  const saved = () => {
    const text = readFileSync(join(folder, 'snapshot.jsonl'), 'utf8');
    return ['Lovelace', ...Object.values(ADA)].filter((value) => text.includes(value));
  };
  const isRefused = async () => {
    await router.caughtUp();
    return (await a.ask(router.sipPort, { to: ADA.Phone })).status === 486;
  };
  expect([await isRefused(), saved()]).toEqual([true, [ADA.Phone]]);

  await setConditions([{ dicAttrName: 'Department', operator: 'CONTAINS', values: ['Lit'] }]);
  expect([await isRefused(), saved()]).toEqual([true, [ADA.Phone, ADA.Department]]);
  await setConditions([]);
  expect([await isRefused(), saved()]).toEqual([true, [ADA.Phone]]);

  await api.put(`/identity/user/${ada.id}`, { dicAttributes: directory.attributes({ ...ADA, Phone: '' }) });
  await expect.poll(isRefused).toBe(false);
  expect([saved(), router.warnings]).toEqual([[ADA.Phone], []]);
});

test('a router of link version 1 gets a new condition only in a snapshot that has its values', async () => {
  const { api, setConditions } = await setUp();
  const { updates } = await firstVersionRouter(api).follow();
  const types = () => updates().map(({ type }) => type);
  const snapshot = ['snapshot', 'accounts', 'fill', 'swap', 'ready'];
  await expect.poll(types).toEqual(snapshot);
  await setConditions(notIn('Sales'));
  await expect.poll(types).toEqual([...snapshot, ...snapshot]);
  expect(updates().flatMap(({ people = [] }) => people.map(({ values }) => Object.values(values)))).toEqual([
    [ADA.Phone],
    [ADA.Phone, ADA.Department],
  ]);
  await setConditions(notIn('Support'));
  await expect.poll(types).toEqual([...snapshot, ...snapshot, 'changes']);
});
