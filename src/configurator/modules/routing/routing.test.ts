import { describe, expect, test } from 'vitest';
import { prefixes } from '../../../testing/client.ts';
import { startConfigurator } from '../../../testing/configurator.ts';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import { getItem } from '../../platform/changes/subject.ts';
import { peerConnectionStore } from '../topology/peer-connections.ts';

/** One node with a PBX coming in and a carrier going out. */
async function office() {
  const api = await startConfigurator();
  const node = await api.node('Leeds');
  const pbx = await api.trunk('PBX', node);
  const carrier = await api.trunk('Carrier', node);
  const group = await api.group('All');
  return {
    api,
    node,
    pbx,
    carrier,
    group,
    rule: (name, fields = {}, action = {}) =>
      api.rule(name, group, { actions: [{ peerConnectionId: carrier.id, ...action }], ...fields }),
    call: (fields = {}) =>
      api.post('/routing/testRoute', {
        srcPeerConnection: pbx.id,
        srcUser: '100',
        destUser: '0113',
        ...fields,
      }),
    plan: (groupName, ...pairs) =>
      api.post('/normalization/group', {
        groupName,
        normalizationAttrs: pairs.map(([regEx, replacement]) => ({ regEx, replacement })),
      }),
  };
}

describe('conditions', () => {
  test('each takes effect, and the trace says which failed', async () => {
    const { api, rule, call } = await office();
    const list = await api.put('/routing/attributeGroup', {
      attrGroup: { name: 'Codes', type: 'PREFIX', values: ['*21#', '+44'] },
    });
    const hosts = await api.post('/routing/attributeGroup', {
      name: 'Ours',
      type: 1,
      values: ['PBX.example'],
    });
    const night = await api.post('/routing/condition/tbr', {
      name: 'Night',
      type: 'WEEKLY',
      timeZone: 'Asia/Tokyo',
      days: [{ day: 'MON', startTime: '22:00:00.000', endTime: '06:00:00.000' }],
    });
    const cases = [
      [
        { destRRAttr: { attributeGroups: [list.id] } },
        { destUser: '*21' },
        'The called number does not match group “Codes”.',
      ],
      [
        { sourceRRAttr: prefixes('2xx#', '#9') },
        { srcUser: '#91' },
        'The calling number does not match 2xx# or #9.',
      ],
      [
        { sourceRRAttr: { attributeGroups: [hosts.id] } },
        { srcHost: 'pbx.EXAMPLE' },
        'The calling host does not match group “Ours”.',
      ],
      [{ tbrConditionsIds: [night.id] }, { at: '2026-01-05T20:59:00Z' }, 'It applies only during “Night”.'],
      [{ isTriggerRefer: true }, { isTriggerRefer: true }, 'It is only for a transfer (REFER).'],
      [
        { sipHeaders: { name: 'Contact', value: '<sip:a@b>' } },
        { headers: [{ name: 'm', value: '<sip:a@b>' }] },
        'The call lacks the header “Contact: <sip:a@b>”.',
      ],
      [
        { tags: [{ tag: 12, value: 'gold' }] },
        { tags: [{ tag: 'TAG_1', value: 'Gold' }] },
        'Tag 1 is not “gold”.',
      ],
      [
        { tags: [{ tag: 'P_ASSERTED_IDENTITY_HOST', value: 'b' }] },
        { headers: [{ name: 'P-Asserted-Identity', value: '"A" <sip:1@b>' }] },
        'Asserted host is not “b”.',
      ],
      [{ requestType: 'REGISTER' }, { requestType: 1 }, 'It is only for registrations.'],
      [
        { testMode: true },
        { includeTestRules: true },
        'It is in test mode, and this test leaves such rules out.',
      ],
    ];
    for (const [condition, meeting, why] of cases) {
      const { id } = await rule('Only', condition);
      const at = '2026-01-05T21:00:00Z';
      expect(await call({ at })).toMatchObject({
        httpResponse: 404,
        trace: [{ ruleId: id, outcome: 'NOT_MATCHED', description: why }],
      });
      expect(await call({ at, ...meeting })).toMatchObject({
        httpResponse: 200,
        trace: [{ outcome: 'ROUTED' }],
      });
      await api.delete(`/routing/routingRule/${id}`);
    }
  });

  test('a group’s times hold on top of its rules’ own, and an edited list takes effect', async () => {
    const { api, group, rule, call } = await office();
    const monday = await api.post('/routing/condition/tbr', {
      name: 'Monday',
      type: 1,
      days: [{ day: 'Monday' }],
    });
    const list = await api.post('/routing/attributeGroup', { name: 'Codes' });
    await api.put(`/routing/routingGroup/${group.id}`, { tbrConditionsIds: [monday.id] });
    await rule('Listed', { destRRAttr: { attributeGroups: [list.id] } });
    expect((await call({ at: '2026-01-05' })).httpResponse).toBe(404);
    await api.put(`/routing/attributeGroup/${list.id}`, { values: ['01'] });
    expect((await call({ at: '2026-01-05' })).httpResponse).toBe(200);
    expect((await call({ at: '2026-01-06' })).trace[0].description).toBe(
      'Its group applies only during “Monday”.',
    );
  });
});

describe('paths', () => {
  test('the trace names the link that is down', async () => {
    const { api, node, rule, call } = await office();
    const york = await api.node('York');
    const hull = await api.node('Hull');
    await api.connect(node, york, { adminState: 'LOCKED' });
    await rule('Far', { actions: [{ nodeId: york.id }, { nodeId: hull.id }] });
    expect(await call()).toMatchObject({
      description: 'No rule that matches this call has a usable path.',
      trace: [
        {
          outcome: 'NO_PATH',
          description: 'Connection “Leeds – York” is locked. No connections lead to node “Hull”.',
        },
      ],
    });
  });

  test('a call can be handed to the node’s own tables or to its request URI, up to the limit on routes', async () => {
    const { api, rule, call } = await office();
    const { id } = await rule('Local', {
      isEmergency: true,
      eventOnMatch: true,
      actions: [{ continueWithNodeInternalTables: true }, { destTypeRequestUri: true }],
    });
    expect(await call()).toMatchObject({
      eventRuleIds: [id],
      paths: [{ exit: 'NODE_TABLES', edges: [], isEmergency: true }, { exit: 'REQUEST_URI' }],
    });
    expect(await api.send('PUT', '/configuration/routingRule', { maxRoutes: 1 })).toMatchObject({
      status: 201,
      body: { maxRoutes: 1, maxOfPconsPerVoippeer: 2 },
    });
    expect((await call()).paths).toHaveLength(1);
    expect((await api.journal())[0].description).toBe('Changed the routing limits');
  });

  test('with quality routing on, a rule avoids links below its grade', async () => {
    const { api, carrier, rule, call } = await office();
    await rule('Good', { quality: 'GOOD' });
    await applyChange(api.services, OBSERVED, async (change) => {
      change.changing(peerConnectionStore, await getItem(change.db, peerConnectionStore, carrier.id));
      await change.db
        .updateTable('peerConnection')
        .set({ mos: 4.3, asr: 40 })
        .where('id', '=', carrier.id)
        .execute();
    });
    expect((await api.get(`/topology/peerCon/${carrier.id}`)).quality.result).toBe('FAIR');
    expect((await call()).httpResponse).toBe(200);
    await api.put('/configuration/quality', { isQualityEnabled: true });
    expect((await call()).trace[0].description).toBe('Peer connection “Carrier” has fair quality.');
    await api.put(`/topology/peerCon/${carrier.id}`, { quality: { ASR: { isUsed: false } } });
    expect((await call()).httpResponse).toBe(200);
  });

  test('the answer says which responses go on to the next route', async () => {
    const { api, call } = await office();
    expect((await call()).rerouteOn).toEqual([408, 480, 500, 502, 503, 504]);
    const [busy] = await api.get('/routing/sipResponseAction?filter=(sipResponseNumber=486)');
    await api.put(`/routing/sipResponseAction/${busy.id}`, { reroute: true });
    await api.post('/routing/sipResponseAction', { sipResponseNumber: 404, reroute: true });
    expect((await call()).rerouteOn).toEqual([404, 408, 480, 486, 500, 502, 503, 504]);
    expect(
      (await api.send('POST', '/routing/sipResponseAction', { sipResponseNumber: 404, reroute: false })).body
        .field,
    ).toBe('sipResponseNumber');
  });
});

describe('numbers', () => {
  test('are normalized on the way in and on the way out, and each step is reported', async () => {
    const { api, pbx, rule, call, plan } = await office();
    const fallback = await plan('Fallback', ['^', '9']);
    const national = await plan('National', ['^0', '+44']);
    const carrierForm = await plan('Carrier', ['^\\+', '00']);
    await api.put('/configuration/normalization', {
      srcNormalization: fallback.id,
      destNormalization: fallback.id,
    });
    await api.put(`/topology/peerCon/${pbx.id}`, { destNormalizationGroupId: national.id });
    const { id, actions } = await rule(
      'UK',
      { destRRAttr: prefixes('+44') },
      { destNormalizationGroupId: carrierForm.id },
    );
    const answer = await call();
    expect(answer.preRouteManipulationsList).toMatchObject([
      {
        manipulatedEntity: 'SOURCE_URI_USER',
        originalValue: '100',
        manipulatedValue: '9100',
        manipulationsList: [
          { manipulatingEntity: 'ROUTING_INCOMING_MANIPULATION', manipulatingEntityId: -1 },
        ],
      },
      {
        manipulatedEntity: 'DEST_URI_USER',
        manipulatedValue: '+44113',
        isChanged: true,
        manipulationsList: [
          {
            manipulatingEntity: 'PCON',
            manipulatingEntityName: 'PBX',
            usingManipulatingEntity: 'NORMANIZATION_GROUP',
            usingManipulatingEntityId: national.id,
          },
        ],
      },
    ]);
    expect(answer.paths).toMatchObject([
      {
        destUser: '0044113',
        pathRouteManipulationsList: [
          {
            originalValue: '+44113',
            manipulationsList: [
              { manipulatingEntity: 'ROUTING_RULE_ACTION', manipulatingEntityId: actions[0].id },
            ],
          },
        ],
      },
    ]);
    expect(await api.get(`/normalization/group/${carrierForm.id}/associations`)).toMatchObject({
      routingRules: [id],
    });
    expect((await api.send('DELETE', `/normalization/group/${fallback.id}`)).body.description).toContain(
      'in use by the default normalization',
    );
  });

  test('privacy and the choice of headers decide what the next node is told of the caller', async () => {
    const { api, rule, call, plan } = await office();
    const { id: srcNormalizationGroupId } = await plan('Plus', ['^', '+']);
    const headers = [
      { name: 'P-Asserted-Identity', value: '<sip:7@a>' },
      { name: 'P-Preferred-Identity', value: '<tel:8>' },
    ];
    const told = [];
    for (const [privacy, action] of [
      ['TRANSPARENT_WITH_PRIVACY_ID', {}],
      ['ANONYMOUS_CALLER', {}],
      ['IDENTIFY_CALLER', { srcNormalizationGroupId }],
      [
        'TRANSPARENT',
        { srcNormalizationGroupId, srcNormalizationPAIHeader: true, srcNormalizationPPIHeader: true },
      ],
    ]) {
      const { id } = await rule('Out', { privacy }, action);
      const [path] = (await call({ srcUser: 'Anonymous', headers })).paths;
      told.push([
        path.privacyHeader,
        ...path.pathRouteManipulationsList.map(({ manipulatedValue }) => manipulatedValue),
      ]);
      await api.delete(`/routing/routingRule/${id}`);
    }
    expect(told).toEqual([
      ['id'],
      ['id', 'anonymous', 'anonymous.invalid'],
      ['none', '+7'],
      [null, '+7', '+8'],
    ]);
  });

  test('both test endpoints run rules by priority and show each step', async () => {
    const api = await startConfigurator();
    const normalizationAttrs = [
      { priority: 2, regEx: '^0', replacement: '+44' },
      { priority: 1, regExp: ' ', replacement: '' },
    ];
    const expected = {
      result: '+44113',
      results: [
        { regEx: ' ', result: '0113' },
        { regEx: '^0', result: '+44113' },
      ],
    };
    expect(await api.post('/normalization/group/test', { testString: ' 01 13', normalizationAttrs })).toEqual(
      expected,
    );
    const group = await api.post('/normalization/group', { groupName: 'UK', normalizationAttrs });
    expect(await api.put(`/normalization/group/${group.id}`, group)).toEqual(group);
    expect(await api.post(`/normalization/group/${group.id}/test`, { testString: ' 01 13' })).toEqual(
      expected,
    );
  });
});

test('what is wrong is refused at its field, with the cause', async () => {
  const { api, group, node } = await office();
  const rule = (fields) => [
    '/routing/routingRule',
    { name: 'Bad', rrGroupId: group.id, actions: [{ discard: true }], ...fields },
  ];
  const time = (fields) => ['/routing/condition/tbr', { name: 'Bad', type: 'WEEKLY', ...fields }];
  for (const [[path, body], field, cause] of [
    [
      rule({ destRRAttr: prefixes('1', '[2-10]') }),
      'destRRAttr.attributes[1].value',
      'same number of digits',
    ],
    [rule({ actions: [] }), 'actions', 'at least one action'],
    [rule({ actions: [{}] }), 'actions[0].nodeId', 'Choose where the call goes'],
    [
      rule({ actions: [{ discard: true }, { nodeId: node.id }] }),
      'actions[0].discard',
      'must be the last action',
    ],
    [rule({ actions: [{ discard: true, sipReason: 200 }] }), 'actions[0].sipReason', '400 to 699'],
    [
      rule({ actions: [{ nodeId: node.id, destNormalizationGroupId: 9 }] }),
      'actions[0].destNormalizationGroupId',
      'no normalization group',
    ],
    [rule({ dstUserGroup: [1] }), 'dstUserGroups[0]', 'no user group with the id 1'],
    [rule({ minSecureLogix: 1 }), 'maxSecureLogix', 'both its ends'],
    [time({ days: [{ day: 'MON', startTime: '25:00' }] }), 'days[0].startTime', 'such as 09:30'],
    [time({ days: [{ day: 'MON' }], timeZone: 'Mars/Olympus' }), 'timeZone', 'IANA'],
    [time({ type: 'DAILY', days: [{ day: 'MON' }] }), 'days', 'all seven days'],
    [
      time({ type: 'PERIOD', startDateTime: '2026-02-01', endDateTime: '2026-01-01' }),
      'endDateTime',
      'after the start',
    ],
    [
      ['/routing/attributeGroup', { name: 'Bad', values: ['1', '2 3'] }],
      'values[1]',
      '“2 3”: A prefix has no spaces',
    ],
    [
      [
        '/normalization/group',
        { groupName: 'Bad', normalizationAttrs: [{ regEx: '(1)', replacement: '\\1' }] },
      ],
      'normalizationAttrs[0].replacement',
      'write $1',
    ],
  ]) {
    expect(await api.send('POST', path, body)).toMatchObject({
      status: 409,
      body: { field, description: expect.stringContaining(cause) },
    });
  }
});

test('nothing that a rule uses can be deleted from under it', async () => {
  const { api, node, carrier, rule, plan } = await office();
  const via = await api.node('Via', { adminState: 1 });
  const peer = await api.peer('Peer');
  const numbers = await plan('Plan');
  const resources = await api.post('/topology/group', { name: 'North', elements: [node.id] });
  const list = await api.post('/routing/attributeGroup', { name: 'Codes' });
  const hours = await api.post('/routing/condition/tbr', {
    name: 'Hours',
    type: 'WEEKLY',
    days: [{ day: 'MON' }],
  });
  const user = await rule('User', {
    sourceTopologyGroups: [resources.id],
    sourceRRAttr: { attributeGroups: [list.id] },
    tbrConditionsIds: [hours.id],
    actions: [
      { peerConnectionId: carrier.id, viaNodes: [via.id] },
      { voipPeerId: peer.id, srcNormalizationGroupId: numbers.id },
    ],
  });
  const paths = [via, peer, numbers, resources, list, hours, carrier].map(({ url }) =>
    url.replace('/ARM/v1', ''),
  );
  for (const path of paths)
    expect((await api.send('DELETE', path)).body).toMatchObject({
      code: 'inUse',
      blockers: [{ name: 'User' }],
    });
  expect(
    (await api.send('PUT', `/routing/attributeGroup/${list.id}`, { type: 'HOST_NAME' })).body,
  ).toMatchObject({ code: 'inUse', field: 'type' });
  expect(await api.delete(`/routing/attributeGroup?filter=(id=${list.id})`)).toMatchObject({
    multiStatusJsonList: [{ status: 409 }],
  });
  await api.delete(`/routing/routingRule/${user.id}`);
  for (const path of paths) await api.delete(path);
});

test('rules and groups are found by each of the guide’s filters', async () => {
  const { api, rule } = await office();
  await rule('Plain', { destRRAttr: prefixes('*31#') });
  await rule('Odd', {
    adminState: 1,
    testMode: true,
    quality: 'FAIR',
    requestType: 'REGISTER',
    actions: [{ continueWithNodeInternalTables: true }, { discard: true }],
  });
  await api.group('Empty');
  const rules = async (filter) =>
    ((await api.get(`/routing/routingRule?filter=(${filter})`)) ?? []).map(({ name }) => name).join();
  for (const filter of [
    'adminState=1',
    'testMode=true',
    'quality=2',
    'isDiscard=true',
    'rrName~od',
    'isContinueWithNodeTables=true',
    'requestType=REGISTER',
  ])
    expect(await rules(filter)).toBe('Odd');
  expect([await rules('rrGroupName~al'), await rules('isRegisteredUsers=true')]).toEqual(['Plain,Odd', '']);
  for (const text of ['*31#', 'carrier']) {
    const groups = await api.get(`/routing/routingGroup?filter=(searchString~${encodeURIComponent(text)})`);
    expect(groups).toMatchObject([
      { name: 'All', isFiltered: true, routingRules: [{ isFiltered: true }, { isFiltered: false }] },
    ]);
  }
});
