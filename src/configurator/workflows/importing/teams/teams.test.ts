import { expect, test } from 'vitest';
import { basic, PASSWORD } from '../../../../testing/client.ts';
import {
  dialPlan,
  dialRule,
  tenant,
  voicePolicy,
  voiceRoute,
  withTeamsNode,
} from '../../../../testing/teams.ts';
import { workbookOf } from '../../../../testing/workbooks.ts';

const { dialPlans, routes, policies } = tenant;
const SEATTLE = '+14255550100';
const LONDON = '+442079460000';
const RULES = [
  'US only: Seattle',
  'US only: National',
  'US only: End of policy',
  'Seattle',
  'National',
  'End of usage US and Canada',
  'World',
  'End of usage International',
];

const ruleNames = async (api, { group }) =>
  (await api.get(`/routing/routingGroup/${group.id}`)).routingRules.map(({ name }) => name);
const lastEntry = async (api) => Math.max(...(await api.journal()).map(({ id }) => id));
const undoLast = async (api) => api.post(`/ext/journal/${await lastEntry(api)}/undo`);
const configurationOf = (api) => api.get('/ext/configuration');

test('nothing is routed until the group is unlocked, and then each caller gets only their own policy', async () => {
  const { api, inbound, imported, unlock, user, call } = await withTeamsNode();
  const result = await imported(tenant);
  expect(result).toMatchObject({
    description: 'Teams dial plans, voice routes and voice routing policies',
    group: { name: 'Teams (Edge)', isLocked: true },
  });
  expect(result.rows.map(({ fidelity }) => fidelity)).toEqual(Array(9).fill('EXACT'));
  expect(result.warnings.join(' ')).toMatch(/“Voice routing policy”.*Choose a dial plan/);
  expect(await ruleNames(api, result)).toEqual(RULES);
  expect(await call('4255550100')).toEqual({ number: '4255550100', gateways: [] });
  expect((await call(SEATTLE)).gateways).toEqual([]);

  await unlock(result);
  const [plan] = api.services.network.configuration.normalizationGroups;
  await api.put(`/topology/peerCon/${inbound.id}`, { destNormalizationGroupId: plan.id });
  await user('Ada', { Phone: '+12025550101', 'Voice routing policy': 'Tag:US only' });
  expect(await call('911')).toEqual({ number: '911', gateways: ['c.example.com'] });
  expect((await call('101')).gateways).toEqual(['c.example.com']);
  expect((await call(LONDON)).gateways).toEqual(['d.example.com']);
  expect((await call(LONDON, '+12025550101')).gateways).toEqual([]);
  const orders = new Set();
  for (let count = 0; count < 30; count++)
    orders.add((await call('4255550100')).gateways.map(([letter]) => letter).join(''));
  expect(orders).toEqual(new Set(['abc', 'bac']));
});

test('a preview changes nothing, the same file again changes nothing, and one undo takes an import back', async () => {
  const { api, path, imported } = await withTeamsNode();
  const before = await configurationOf(api);
  const preview = await api.post(`${path}&dryRun=true`, tenant);
  expect(await configurationOf(api)).toEqual(before);
  expect((await imported(tenant)).rows).toEqual(preview.rows);
  const entry = await lastEntry(api);
  await imported(tenant);
  expect(await lastEntry(api)).toBe(entry);
  await undoLast(api);
  expect(await configurationOf(api)).toEqual(before);
  expect(await ruleNames(api, await imported(policies))).toEqual([]);
});

test('a newer file updates what the last one made, and keeps what was changed on a peer connection', async () => {
  const { api, imported, unlock, call } = await withTeamsNode();
  const first = await imported(tenant);
  await unlock(first);
  const trunk = await api.named('/topology/peerCon', 'c.example.com');
  await api.put(`/topology/peerCon/${trunk.id}`, { port: 5067 });
  const before = await configurationOf(api);
  const second = await imported([
    dialPlan('Tag:Zürich', [dialRule('Abroad', '^00', '+')]),
    { ...routes[1], NumberPattern: '^\\+' },
    policies[0],
  ]);
  expect(second.group).toEqual({ ...first.group, isLocked: false });
  expect(second.warnings.join(' ')).toContain('No route has “a.example.com”');
  expect(await ruleNames(api, second)).toEqual(['National', 'End of usage US and Canada']);
  expect((await call(LONDON)).gateways).toEqual(['c.example.com']);
  expect(await api.named('/topology/peerCon', 'c.example.com')).toMatchObject({ id: trunk.id, port: 5067 });
  expect(api.services.network.configuration).toMatchObject({
    userGroups: [],
    normalizationGroups: [{ rules: [{ pattern: '^00' }] }],
  });
  await undoLast(api);
  expect(await configurationOf(api)).toEqual(before);
});

test.each([
  ['routes, then policies', [routes, dialPlans, policies]],
  ['policies, then routes', [dialPlans, policies, routes]],
])('separate requests add up: %s', async (_, bodies) => {
  const { api, imported } = await withTeamsNode();
  let result;
  for (const body of bodies) result = await imported(body);
  expect(await ruleNames(api, result)).toEqual(RULES);
  expect(result.warnings[0]).toMatch(/^The (routes|policies) are those imported at/);
  expect(api.services.network.configuration.normalizationGroups).toHaveLength(1);
});

test.each([
  ['an undo', ['undo'], false],
  ['an undo that was undone', ['undo', 'undo'], true],
  ['a rollback', ['rollback'], false],
  ['a rollback that was undone', ['rollback', 'undo'], true],
  ['a rollback over an undo, undone', ['undo', 'undo', 'rollback', 'undo'], true],
])('the policies of an earlier import after %s', async (_, steps, arePoliciesKept) => {
  const { api, imported } = await withTeamsNode();
  await imported(routes);
  await imported(policies);
  const entry = await lastEntry(api);
  for (const step of steps)
    await (step === 'undo' ? undoLast(api) : api.post(`/ext/journal/${entry}/rollback`));
  expect(await ruleNames(api, await imported(routes))).toEqual(
    arePoliciesKept ? RULES : ['Seattle', 'National', 'World'],
  );
});

test('ext/import takes several files at once, and every sheet of a workbook', async () => {
  const { api, node } = await withTeamsNode();
  const sheet = (objects) => [
    Object.keys(objects[0]),
    ...objects.map((object) => Object.values(object).map((value) => [value ?? ''].flat().join(';'))),
  ];
  const workbook = workbookOf({ Routes: sheet(routes), Notes: [['For Ada']], Policies: sheet(policies) });
  const body = new FormData();
  body.append('file', new Blob([JSON.stringify(dialPlans)]), 'dial-plans.json');
  body.append('file', new Blob([new Uint8Array(workbook)]), 'routing.xlsx');
  const headers = { authorization: basic('admin', PASSWORD) };
  const reply = await fetch(`${api.url}/ARM/v1/ext/import?nodeId=${node.id}`, {
    method: 'POST',
    headers,
    body,
  });
  const result = await reply.json();
  expect(result.rows).toHaveLength(9);
  expect(await ruleNames(api, result)).toEqual(RULES);
});

test('a peer connection of the node with a gateway’s address or name is used as it is', async () => {
  const { api, node, imported, unlock, call } = await withTeamsNode();
  await api.trunk('Carrier', node, { address: 'A.example.com' });
  const named = await api.trunk('B.example.com', node, { address: '192.0.2.7' });
  await api.trunk('Elsewhere', await api.node('Other'), { address: 'c.example.com' });
  await unlock(await imported(routes));
  expect((await call(SEATTLE)).gateways.sort()).toEqual([
    'B.example.com',
    'Carrier',
    'c.example.com',
    'd.example.com',
  ]);
  expect(await api.get(`/topology/peerCon/${named.id}`)).toEqual(named);
});

test('what cannot be kept is named with its reason', async () => {
  const { imported } = await withTeamsNode();
  const many = Array.from({ length: 11 }, (_, index) => `sbc${index}.example.com`);
  const { rows, warnings } = await imported([
    { ...dialPlans[0], NormalizationRules: [], ExternalAccessPrefix: '9' },
    voiceRoute('Conditional', 1, '(1)?(?(1)2)', ['Local'], ['a.example.com']),
    voiceRoute('Unused', 2, '.*', ['Old'], ['a.example.com']),
    voiceRoute('Many', 3, '.*', ['Local'], many),
    voiceRoute('Blocked', 4, '^\\+1900', ['Local'], []),
    voiceRoute('Port', 5, '1', ['Local'], ['a.example.com:5067']),
    voiceRoute('Last', null, '1', ['Long\u00a0distance'], ['a.example.com']),
    voiceRoute('Total', '6.0E+0', '', ['Local'], []),
    voicePolicy('Tag:Sales', ['Local', 'Local Old', 'Long distance']),
  ]);
  expect(rows.map(({ name, fidelity, reason }) => `${name} ${fidelity} ${reason}`)).toEqual(
    [
      /^Zürich APPROXIMATE .*access prefix 9/,
      /^Conditional LEFT_OUT .*conditional/,
      /^Unused LEFT_OUT No policy has its PSTN usage “Old”/,
      /^Many APPROXIMATE Only the first 10/,
      /^Blocked APPROXIMATE It has no gateway/,
      /^Port APPROXIMATE .*“a.example.com:5067”/,
      /^Total LEFT_OUT It has no number pattern/,
      /^Last APPROXIMATE It has no priority/,
      /^Sales APPROXIMATE .*“Local Old”.*-Depth 5.*lacks “Conditional”/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(warnings.join(' ')).toMatch(/no Global policy.*at most 6 routes/);
});

test('an import needs a node that exists, and is refused if it would make too many rules', async () => {
  const { api, path } = await withTeamsNode();
  await expect(api.post('/ext/import', routes)).rejects.toThrow('Choose the node');
  await expect(api.post('/ext/import/teams?nodeId=999', routes)).rejects.toThrow('no node with the id 999');
  const many = Array.from({ length: 80 }, (_, index) => [
    voiceRoute(`Route ${index}`, index, '.*', ['All'], ['a.example.com']),
    voicePolicy(`Tag:Policy ${index}`, ['All']),
  ]);
  await expect(api.post(path, many)).rejects.toThrow('more than 5,000 rules');
});
