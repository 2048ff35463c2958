import { expect, test } from 'vitest';
import { basic } from '../../../testing/client.ts';
import { startConfigurator } from '../../../testing/configurator.ts';
import { withDictionary } from '../../../testing/identity.ts';
import { startWebServer } from '../../../testing/web-server.ts';
import { rowsById } from '../../platform/database/rows.ts';

async function setUp() {
  const api = await startConfigurator();
  const directory = await withDictionary(api);
  const node = await api.node('Leeds');
  const cheap = await api.trunk('Cheap', node);
  const best = await api.trunk('Best', node);
  const group = await api.group('Rules');
  const rule = (name, fields, trunk = best) =>
    api.rule(name, group, { actions: [{ peerConnectionId: trunk.id }], ...fields });
  const policy = (name, fields) => api.post('/callSetupRule', { name, ...fields });
  const call = (fields) =>
    api.post('/routing/testRoute', { srcNode: node.id, srcUser: '100', destUser: '+4420', ...fields });
  async function service(type, answer, params = []) {
    const web = answer && (await startWebServer(answer));
    const created = await api.post('/numberPortability/implementation', {
      name: type,
      numberPortabilityAgentType: type,
      params: web ? [{ name: 'url', value: `${web.url}/ask?key=1` }, ...params] : [],
    });
    return {
      ...web,
      id: created.id,
      asking: { type: 'NUMBER_PORTABILITY', numberPortabilityId: created.id },
    };
  }
  return { api, directory, node, cheap, best, rule, policy, call, service };
}

const field = (name, ...propertyDicEntryIds) => ({ field: name, propertyDicEntryIds });

test('an imported user’s extension is rewritten, and the call is routed by their group', async () => {
  const { api, directory, cheap, best, rule, policy, call } = await setUp();
  const { Extension, Phone } = directory.ids;
  await directory.imported(
    await api.post('/identity/fileRepository', { name: 'Staff' }),
    'Name,Extension,Phone,Department\nAda,100,+15550100,Board\nBo,101,+15550101,Sales\nTwin,100,+1999,Sales\n',
  );
  const board = await api.post('/identity/userGroup', {
    name: 'Board',
    associatedDialable: 'Phone',
    conditions: [{ dicAttrName: 'Department', values: ['Board'] }],
  });
  await policy('Direct number', {
    searchFields: field('SOURCE_URI_USER', Extension),
    actionFields: [field('SOURCE_URI_USER', Phone)],
  });
  await rule('For the board', { sourceUserGroups: [board.id] });
  await rule('For the rest', {}, cheap);

  const ada = await call({});
  expect(ada.paths[0]).toMatchObject({ destPeerConnection: best.id, srcUser: '+15550100' });
  expect(ada.policyTrace).toMatchObject([{ outcome: 'APPLIED', description: 'It found the user “Ada”.' }]);
  expect(ada.preRouteManipulationsList).toMatchObject([
    {
      manipulatedEntity: 'SOURCE_URI_USER',
      originalValue: '100',
      manipulationsList: [{ manipulatingEntity: 'CALL_SETUP_RULE' }],
    },
  ]);
  const bo = await call({ srcUser: '101' });
  expect(bo.paths[0].destPeerConnection).toBe(cheap.id);
  expect(bo.trace[0].description).toBe('The calling number does not match a user of group “Board”.');
  expect((await call({ srcUser: '9' })).policyTrace[0].description).toBe('No user has Extension “9”.');
  expect((await api.send('DELETE', `/identity/userGroup/${board.id}`)).body.code).toBe('inUse');
});

test('policies run in order, by their flow, and their tags reach the rules', async () => {
  const { api, rule, policy, call } = await setUp();
  const tagging = (tag, value, more) => ({ actionFields: [{ field: tag, value }], ...more });
  const first = await policy('First', tagging('TAG_1', 'a'));
  await policy('Second', tagging('TAG_1', 'b', { flow: 'CONTINUE' }));
  const third = await policy(
    'Third',
    tagging('TAG_2', 'c', { destAttr: { attributes: [{ value: '+44' }] } }),
  );
  await rule('Tagged', {
    tags: [
      { tag: 'TAG_1', value: 'a' },
      { tag: 'TAG_2', value: 'c' },
    ],
  });
  const outcome = async (fields = {}) =>
    call(fields).then(({ policyTrace, httpResponse }) => [
      policyTrace.map(({ policyName }) => policyName).join(),
      httpResponse,
    ]);

  expect(await outcome()).toEqual(['First', 404]);
  await api.put(`/callSetupRule/${first.id}`, { flow: 'CONTINUE' });
  expect(await outcome()).toEqual(['First,Second,Third', 404]);
  await api.put(`/callSetupRule/${first.id}`, { flow: 'CONTINUE_TO_RULE', continueToRuleId: third.id });
  expect(await outcome()).toEqual(['First,Third', 200]);
  expect(await outcome({ destUser: '+33' })).toEqual(['First,Third', 404]);
  expect((await api.send('PUT', `/callSetupRule/${third.id}`, { prevId: -1 })).body.description).toContain(
    'must come after it',
  );
  await api.put(`/callSetupRule/${third.id}`, { prevId: first.id });
  expect((await api.get('/callSetupRule')).map(({ name, priority }) => priority + name)).toEqual([
    '1First',
    '2Third',
    '3Second',
  ]);

  const added = await policy('Added', { ...tagging('TAG_3', 'd'), priority: 1 });
  expect(added.priority).toBe(1);
  expect((await api.put(`/callSetupRule/${added.id}`, { priority: 99 })).priority).toBe(4);
  expect(
    (await api.put(`/callSetupRule/${third.id}`, await api.get(`/callSetupRule/${third.id}`))).priority,
  ).toBe(2);
});

test('a ported number is routed as ported, and a service that fails leaves the call unchanged and raises an alarm', async () => {
  const { api, rule, policy, call, service } = await setUp();
  let answer = [200, { number: '+44999' }];
  const ported = await service('NUMBER_PORTABILITY', () => answer, [
    { name: 'timeout', value: 400 },
    { name: 'userName', value: 'me' },
    { name: 'password', value: 'hush-hush' },
  ]);
  await policy('Ask', ported.asking);
  await rule('All', {});
  expect((await call({ srcUser: 'a&b=#' })).paths[0].destUser).toBe('+44999');
  expect(Object.fromEntries(ported.requests[0].url.searchParams)).toEqual({
    key: '1',
    source: 'a&b=#',
    destination: '+4420',
  });
  expect(ported.requests[0].headers.authorization).toBe(basic('me', 'hush-hush'));
  expect(
    JSON.stringify([await api.journal(), await api.get('/numberPortability/implementation')]),
  ).not.toContain('hush');

  for (const [next, cause] of [
    [undefined, 'no answer within 400 ms'],
    [[500, ''], 'status 500'],
    [[200, { number: '1\r\nVia: x' }], 'is not JSON such as'],
    [[200, 'x'.repeat(70_000)], 'longer than'],
  ]) {
    answer = next;
    expect(await call({})).toMatchObject({
      paths: [{ destUser: '+4420' }],
      policyTrace: [{ outcome: 'FAILED', description: expect.stringContaining(cause) }],
    });
    expect(await api.get('/alarms/active')).toMatchObject([{ name: 'Web service failed' }]);
  }
  answer = [204, ''];
  expect((await call({})).paths[0].destUser).toBe('+4420');
  expect(await api.get('/alarms/active')).toBeUndefined();
  expect(await api.post(`/ext/webService/${ported.id}/test`, {})).toMatchObject({
    isAnswered: true,
    description: 'It had nothing to change.',
  });
});

test('a rule on the security score takes only calls that have one in its range', async () => {
  const { api, rule, policy, call, service } = await setUp();
  await rule('Risky', { minSecureLogix: -5, maxSecureLogix: -1 });
  expect((await call({})).trace[0].description).toContain('No web service has given');
  await policy(
    'Score',
    (await service('SECURE_LOGIX', (url) => [200, { score: Number(url.searchParams.get('source')) }])).asking,
  );
  const statuses = await Promise.all(
    ['-6', '-5', '-1', '0'].map(async (srcUser) => (await call({ srcUser })).httpResponse),
  );
  expect(statuses).toEqual([404, 200, 200, 404]);
  expect(await api.get('/numberPortability/template')).toHaveLength(3);
});

test('a mask hides the caller, brings the call back, and expires; a test stores none', async () => {
  const { api, rule, policy, call, service } = await setUp();
  const pool = await api.post('/routing/attributeGroup', { name: 'Pool', values: ['+1555010[0-1]#'] });
  const { asking } = await service('DID_MASKING');
  const back = await policy('Back', {
    ...asking,
    direction: 'INCOMING',
    destAttr: { attributeGroups: [pool.id] },
  });
  const out = await policy('Out', { ...asking, poolId: pool.id, callExpirationTime: 60 });
  await rule('All', {});
  const { lookups, db } = api.services;
  const mask = (sourceUser, destinationUser) =>
    lookups.ask({ policyId: out.id, sourceUser, destinationUser }, { isTest: false });

  expect((await call({})).paths[0].srcUser).toMatch(/^\+1555010[01]$/);
  expect(await rowsById(db, 'mask')).toEqual([]);

  const ada = (await mask('100', '+4420')).sourceUser;
  const bo = (await mask('101', '+4420')).sourceUser;
  expect([ada, bo].sort()).toEqual(['+15550100', '+15550101']);
  expect(await mask('100', '+4420')).toEqual({ sourceUser: ada });
  expect(await mask('102', '+4420')).toEqual({ failure: 'every number of the pool is in use' });
  expect((await mask('102', '+33')).sourceUser).toBeDefined();

  const calledBack = async (srcUser, destUser) => (await call({ srcUser, destUser })).paths[0].destUser;
  expect([
    await calledBack('+4420', ada),
    await calledBack('+4420', bo),
    await calledBack('+49', ada),
  ]).toEqual(['100', '101', ada]);
  await api.put(`/callSetupRule/${back.id}`, { didMatchType: 'SOURCE', didXHeader: 'X-ARM-Back' });
  expect(await call({ srcUser: '+33', destUser: ada })).toMatchObject({
    paths: [{ destUser: ada }],
    policyTrace: [{ description: expect.stringContaining('X-ARM-Back: 102') }],
  });

  await api.put(`/callSetupRule/${back.id}`, { didXHeader: '' });
  await db.updateTable('mask').set({ expiresAt: new Date().toISOString() }).execute();
  expect(await calledBack('+4420', ada)).toBe(ada);
});

test('a call goes to where its user is registered, and only allowed users may register', async () => {
  const { api, directory, node, cheap, rule, call } = await setUp();
  await rule('Phones', { isRegisteredUsers: true, actions: [{ registeredUsers: true }] });
  await rule('Registrar', { requestType: 'REGISTER' });
  const register = (expires) =>
    api.post('/ext/registrations', [
      { user: '200', host: 'pbx', nodeId: node.id, pConIds: [cheap.id], expires },
    ]);
  const exits = async (fields = {}) =>
    (await call({ destUser: '200', ...fields })).paths.map(({ destPeerConnection }) => destPeerConnection);

  expect(await exits()).toEqual([]);
  await register(60);
  expect(await api.get('/topology/registeredUsers')).toMatchObject([{ user: '200', pConIds: [cheap.id] }]);
  expect(await api.get('/topology/registeredUsers/1')).toMatchObject({ user: '200' });
  expect(await exits()).toEqual([cheap.id]);
  expect(await exits({ at: new Date(Date.now() + 61_000).toISOString() })).toEqual([]);
  await api.put('/configuration/registeredUsers', { enabled: false });
  expect(await exits()).toEqual([]);
  await register(0);
  expect(await api.get('/topology/registeredUsers')).toEqual([]);

  await directory.user('Ada', { Extension: '200', Department: 'True' });
  await directory.user('Bo', { Extension: '201', Department: 'False' });
  await api.put('/configuration/registration', {
    registrationPropertyId: directory.ids.Department,
    dailablePropertyIds: [directory.ids.Extension],
  });
  expect(await api.get('/configuration/registration/users')).toEqual(['Ada']);
  expect(await exits({ requestType: 'REGISTER' })).toHaveLength(1);
  expect((await call({ requestType: 'REGISTER', destUser: '201' })).description).toBe(
    'No user with the address “201” may register.',
  );
  await api.put('/configuration/registration', { Enabled: false });
  expect(await exits({ requestType: 'REGISTER' })).toEqual([]);
});

test('an event names the caller, found by a whole value, a part of one, or a subnet', async () => {
  const { api, directory, rule, call } = await setUp();
  for (const [name, Extension] of [
    ['Ada', '100'],
    ['Campus', '10.0.0.0/8'],
    ['Tower', '10.1.2.0/24'],
    ['Six', '2001:db8::/32'],
  ])
    await directory.user(name, { Extension, Department: `${name} floor` });
  const lookup = { matchedProperty: directory.ids.Extension, template: '{Name} at {department}' };
  const found = async (matchingMethod, testValue) =>
    (await api.put('/alarms/additionalInfo/test', { ...lookup, matchingMethod, testValue })).userName;
  expect([await found(0, '100'), await found(0, '+44100'), await found(1, '+44100')]).toEqual([
    'Ada',
    null,
    'Ada',
  ]);
  expect([
    await found(2, '10.1.2.3'),
    await found(2, '10.9.9.9'),
    await found(2, '11.0.0.1'),
    await found(2, '[2001:db8::1]'),
  ]).toEqual(['Tower', 'Campus', null, 'Six']);

  await api.put('/alarms/additionalInfo/1', { ...lookup, isEnabled: true });
  await api.put(`/identity/dicAttribute/${directory.ids.Department}`, { name: 'Place' });
  await rule('Emergency', { eventOnMatch: true });
  expect((await call({})).event).toEqual({ name: 'Routing Rule Match', additionalInfo: 'Ada at Ada floor' });
  expect((await api.send('PUT', '/alarms/additionalInfo/1', { template: '{Shoe}' })).body.field).toBe(
    'template',
  );
});

test('a web service is updated by POST too, and a normalization group knows the policies that use it', async () => {
  const { api, policy, service } = await setUp();
  const { id, asking } = await service('NUMBER_PORTABILITY', () => [200, {}]);
  expect((await api.post(`/numberPortability/implementation/${id}`, { name: 'Ported' })).name).toBe('Ported');
  const group = await api.post('/normalization/group', { name: 'National' });
  const ask = await policy('Ask', { ...asking, srcNormalizationGroupId: group.id });
  expect((await api.get(`/normalization/group/${group.id}/associations`)).policyRules).toEqual([ask.id]);
});
