import { expect, test } from 'vitest';
import { startConfigurator } from '../../../../testing/configurator.ts';
import { iniOf } from '../../../../testing/mediant-tables.ts';
import { startTestMediant } from '../../../../testing/mediant.ts';

const SECRET = '$1$hidden-password';

const TABLES = {
  InterfaceTable: [{ IPAddress: '192.0.2.10', InterfaceName: 'Voice' }],
  SIPInterface: [{ InterfaceName: 'Edge', NetworkInterface: 'Voice' }],
  ProxySet: ['PBX', 'Carrier', 'Backup'].map((ProxyName) => ({ ProxyName, SBCIPv4SIPInterfaceName: 'Edge' })),
  ProxyIp: [0, 1, 2].map((ProxySetId) => ({
    ProxySetId,
    ProxyIpIndex: 0,
    IpAddress: `192.0.2.2${ProxySetId}:5060`,
    TransportType: 0,
  })),
  IPGroup: ['PBX', 'Carrier', 'Backup'].map((Name) => ({
    Name,
    ProxySetName: Name,
    SBCDialPlanName: 'Plan',
    Password: SECRET,
  })),
  DialPlanRule: [
    { DialPlanName: 'Plan', Name: 'UK', Prefix: '+44', Tag: 'uk' },
    { DialPlanName: 'Plan', Name: 'Premium', Prefix: '+449', Tag: 'barred' },
  ],
  IP2IPRouting: [
    { RouteName: 'Ping', RequestType: 6, DestType: 1, DestAddress: 'internal' },
    { RouteName: 'Barred', DestTags: 'barred', DestType: 13, InternalAction: "Reply(Response='603')" },
    { RouteName: 'Zürich', SrcIPGroupName: 'PBX', DestTags: 'uk', DestIPGroupName: 'Carrier' },
    { RouteName: 'Second', AltRouteOptions: 1, DestIPGroupName: 'Backup' },
    { RouteName: 'Special', MessageConditionName: 'Fax', DestIPGroupName: 'Backup' },
    { RouteName: 'In', SrcIPGroupName: 'Carrier', DestIPGroupName: 'PBX' },
  ],
  IPInboundManipulation: [
    {
      ManipulationName: 'National',
      SrcIPGroupName: 'PBX',
      DestUsernamePrefix: '0',
      ManipulatedURI: 1,
      RemoveFromLeft: 1,
      Prefix2Add: '+44',
    },
  ],
  IPOutboundManipulation: [
    {
      ManipulationName: 'No plus',
      DestIPGroupName: 'Backup',
      ManipulatedURI: 1,
      RemoveFromLeft: 1,
      Prefix2Add: '00',
    },
  ],
};

const block = (header, ...lines) => [
  ` ${header}`,
  ...lines.map((line) => `  ${line}`),
  '  activate',
  ' exit',
];

/** The same device as `TABLES`. */
const SCRIPT = [
  '# Running Configuration',
  'configure network',
  ...block('interface network-if 0', 'ip-address 192.0.2.10', 'name "Voice"'),
  'exit',
  'configure voip',
  ...block('sip-interface 0', 'interface-name "Edge"', 'network-interface "Voice"'),
  ...['PBX', 'Carrier', 'Backup'].flatMap((name, index) => [
    ...block(`proxy-set ${index}`, `proxy-name "${name}"`, 'sbcipv4-sip-int-name "Edge"'),
    ...block(
      index === 0 ? 'proxy-ip 0' : `proxy-ip ${index}/0`,
      `proxy-address "192.0.2.2${index}:5060"`,
      'transport-type udp',
    ),
    ...block(
      `ip-group ${index}`,
      `name "${name}"`,
      `proxy-set-name "${name}"`,
      'sbc-dial-plan-name "Plan"',
      `password ${SECRET} obscured`,
    ),
  ]),
  ...block('sbc dial-plan 0', 'name "Plan"'),
  ...block('sbc dial-plan-rule 0/0', 'name "UK"', 'prefix "+44"', 'tag "uk"'),
  ...block('sbc dial-plan-rule 0/1', 'name "Premium"', 'prefix "+449"', 'tag "barred"'),
  ...[
    ['route-name "Ping"', 'request-type options', 'dst-type dst-address', 'dst-address "internal"'],
    [
      'route-name "Barred"',
      'dest-tags "barred"',
      'dst-type internal',
      `internal-action "Reply(Response='603')"`,
    ],
    ['route-name "Zürich"', 'src-ip-group-name "PBX"', 'dest-tags "uk"', 'dst-ip-group-name "Carrier"'],
    ['route-name "Second"', 'alt-route-options alt-route-ignore-inputs', 'dst-ip-group-name "Backup"'],
    ['route-name "Special"', 'message-condition-name "Fax"', 'dst-ip-group-name "Backup"'],
    ['route-name "In"', 'src-ip-group-name "Carrier"', 'dst-ip-group-name "PBX"'],
  ].flatMap((lines, index) => block(`sbc routing ip2ip-routing ${index}`, ...lines)),
  ...block(
    'sbc manipulation ip-inbound-manipulation 0',
    'manipulation-name "National"',
    'src-ip-group-name "PBX"',
    'dst-user-name-pattern "0"',
    'manipulated-uri destination',
    'remove-from-left 1',
    'prefix-to-add "+44"',
  ),
  ...block(
    'sbc manipulation ip-outbound-manipulation 0',
    'manipulation-name "No plus"',
    'dst-ip-group-name "Backup"',
    'manipulated-uri destination',
    'remove-from-left 1',
    'prefix-to-add "00"',
  ),
  'exit',
].join('\n');

const fileWith = (tables = {}, head = ';Serial Number: 4711\n') => iniOf({ ...TABLES, ...tables }, head);
const inShort = (rows) => rows.map(({ name, fidelity }) => `${name} ${fidelity}`);
const undo = (api, reply) => api.post(`/ext/journal/${reply.headers.get('x-journal-entry')}/undo`);
const unlock = (api, group) => api.put(`/routing/routingGroup/${group.id}`, { adminState: 'UNLOCKED' });

async function routesOf(api, from, destUser) {
  const trunks = await api.get('/topology/peerCon');
  const { id, nodeId } = trunks.find(({ name }) => name === from);
  const { paths } = await api.post('/routing/testRoute', {
    srcNode: nodeId,
    srcPeerConnection: id,
    destUser,
  });
  return paths.map(
    (path) => `${trunks.find((trunk) => trunk.id === path.destPeerConnection).name} ${path.destUser}`,
  );
}

const stateOf = (api) =>
  Promise.all(
    [
      '/topology/node',
      '/topology/peerCon',
      '/topology/voippeer',
      '/routing/routingGroup',
      '/normalization/group',
    ].map((path) => api.get(path)),
  );

test.each([
  ['an INI file', fileWith()],
  ['a CLI script', SCRIPT],
])('%s routes as the device does once its group is unlocked', async (_, file) => {
  const api = await startConfigurator();
  const result = await api.post('/ext/import?name=SBC', file);
  expect(inShort(result.rows)).toEqual([
    'Ping LEFT_OUT',
    'Barred EXACT',
    'Zürich EXACT',
    'Second EXACT',
    'Special LEFT_OUT',
    'In EXACT',
    'National EXACT',
    'No plus EXACT',
    'UK EXACT',
    'Premium EXACT',
  ]);
  expect(result.rows[4].reason).toMatch(/message condition.* fall to the rows below/);
  expect(result).toMatchObject({ node: { name: 'SBC' }, group: { isLocked: true }, warnings: [] });
  expect(await api.get('/topology/routingInterface')).toMatchObject([
    { name: 'Edge', controlIpAddr: '192.0.2.10' },
  ]);
  expect(await api.named('/topology/peerCon', 'Carrier')).toMatchObject({
    address: '192.0.2.21',
    port: 5060,
  });
  expect(await routesOf(api, 'PBX', '02079460000')).toEqual([]);

  await unlock(api, result.group);
  const other = await api.trunk('Elsewhere', await api.node('Other'));
  await api.rule('Rest', await api.group('Later'), { actions: [{ peerConnectionId: other.id }] });
  await api.connect(result.node, { id: other.nodeId });
  expect(await routesOf(api, 'PBX', '02079460000')).toEqual([
    'Carrier +442079460000',
    'Backup 00442079460000',
  ]);
  expect(await routesOf(api, 'PBX', '09098790000')).toEqual([]);
  expect(await routesOf(api, 'Carrier', '100')).toEqual(['PBX 100']);
  expect(await routesOf(api, 'Elsewhere', '+449098790000')).toEqual(['Elsewhere +449098790000']);
  expect(JSON.stringify([result, await api.journal(), await stateOf(api)])).not.toContain('hidden-password');
});

test('a file gives the same result however it was saved again', async () => {
  const api = await startConfigurator();
  for (const text of [fileWith(), SCRIPT]) {
    const preview = (file) =>
      api.post('/ext/import?dryRun=true&name=SBC', file).then(({ rows, warnings }) => ({ rows, warnings }));
    const expected = await preview(text);
    for (const file of [
      `\ufeff${text.replaceAll('\n', '\r\n')}`,
      text.replaceAll('\n', '\r'),
      text.replaceAll('\n', ' \n\n\t'),
      `Our SBC, as of May\n${text}`,
      Buffer.from(`\ufeff${text}`, 'utf16le'),
      Buffer.from(text, 'latin1'),
    ])
      expect(await preview(file)).toEqual(expected);
  }
  expect(await api.get('/topology/node')).toEqual([]);
});

test('a newer file updates what the last one made, and one undo takes an import back', async () => {
  const api = await startConfigurator();
  const empty = await stateOf(api);
  await undo(api, await api.send('POST', '/ext/import', fileWith()));
  expect(await stateOf(api)).toEqual(empty);

  const { node, group } = await api.post('/ext/import', fileWith());
  await unlock(api, group);
  const [first, entries] = [await stateOf(api), (await api.journal()).length];
  await api.post('/ext/import?name=Another', fileWith());
  expect(await api.journal()).toHaveLength(entries);

  const newer = await api.send(
    'POST',
    '/ext/import',
    fileWith({
      IP2IPRouting: [{ Index: 2, RouteName: 'Out', DestType: 1, DestAddress: '192.0.2.99', DestPort: 5080 }],
      IPInboundManipulation: [],
    }),
  );
  expect(newer.body).toMatchObject({
    node: { id: node.id, name: 'Mediant 4711' },
    group: { id: group.id, isLocked: false },
  });
  expect(newer.body.warnings).toEqual([expect.stringMatching(/calls from “PBX” changes at once/)]);
  expect(await routesOf(api, 'PBX', '020')).toEqual(['192.0.2.99:5080 020']);
  expect(await api.get('/normalization/group')).toEqual([]);
  await undo(api, newer);
  expect(await stateOf(api)).toEqual(first);
});

test("a synced device is read again, and a person's normalization stays", async () => {
  const api = await startConfigurator();
  const device = await startTestMediant();
  device.script.ini = () => fileWith();
  const node = await api.node('SBC', device.draft);
  const own = await api.post('/normalization/group', { groupName: 'Ours' });
  const { id } = await api.named('/topology/peerCon', 'PBX');
  await api.put(`/topology/peerCon/${id}`, { destNormalizationGroupId: own.id });

  const path = `/ext/import/device?nodeId=${node.id}`;
  const before = await stateOf(api);
  const preview = await api.post(`${path}&dryRun=true`);
  expect(await stateOf(api)).toEqual(before);
  const result = await api.post(path);
  expect(result.rows).toEqual(preview.rows);
  expect(result.warnings).toEqual([expect.stringMatching(/“PBX” keeps its own setting for called numbers/)]);
  expect(inShort(result.rows)).toContain('National APPROXIMATE');
  expect(await api.get(`/topology/peerCon/${id}`)).toMatchObject({ destNormalizationGroupId: own.id });
  expect([...device.methods]).toEqual(['GET']);

  device.stop();
  expect((await api.send('POST', path)).body.description).toMatch(/^Reading its INI file failed/);
});

test('importIni takes the routing only if asked to, and names what it leaves out', async () => {
  const api = await startConfigurator();
  const ProxyIp = [{ ProxySetId: 1, ProxyIpIndex: 0, IpAddress: '<carrier address>:5060' }];
  const plain = await api.post('/ext/node/importIni?name=SBC', fileWith({ ProxyIp }));
  expect(plain.warnings).toEqual([expect.stringMatching(/^IP group “Carrier” has no address/)]);
  expect(await api.get('/routing/routingGroup')).toBeUndefined();
  expect(await api.post('/ext/node/importIni?name=SBC&routing=true', SCRIPT)).toMatchObject({
    id: plain.id,
    warnings: [
      expect.stringMatching(/^The file moves or drops “PBX”, “Carrier” and “Backup”/),
      expect.stringMatching(/calls from “PBX” changes at once/),
      expect.stringMatching(/^IP2IPRouting row 0 “Ping” is left out. It is only for OPTIONS/),
      expect.stringMatching(/^IP2IPRouting row 4 “Special” is left out/),
    ],
  });
});

test('firmware 6 numbers its IP groups, and a gateway can route the changed number', async () => {
  const api = await startConfigurator();
  const file = iniOf(
    {
      SIPInterface: [{ InterfaceName: 'Voice' }],
      IPGroup: [
        { Index: 1, Description: 'PBX' },
        { Index: 2, Description: 'Carrier' },
      ],
      TrunkGroup: [{ TrunkGroupNum: 1 }],
      IP2IPRouting: [
        { SrcIPGroupID: 2, ReRouteIPGroupID: 0, MessageCondition: '', DestIPGroupID: 1 },
        { SrcIPGroupID: -1, ReRouteIPGroupID: -1, DestIPGroupID: 2 },
      ],
      PREFIX: [
        { DestinationPrefix: '+449', DestAddress: '0.0.0.0' },
        { DestinationPrefix: '+44', DestIPGroupID: 2 },
      ],
      NumberMapTel2Ip: [{ DestinationPrefix: '0', RemoveFromLeft: 1, Prefix2Add: '+44' }],
    },
    '[SIP Params]\nROUTEMODETEL2IP = 1\n',
  );
  await unlock(api, (await api.post('/ext/import', file)).group);
  expect(await routesOf(api, 'Carrier', '1')).toEqual(['PBX 1']);
  expect(await routesOf(api, 'PBX', '1')).toEqual(['Carrier 1']);
  expect(await routesOf(api, 'Trunk group 1', '020')).toEqual(['Carrier +4420']);
  expect(await routesOf(api, 'Trunk group 1', '090')).toEqual([]);
  expect(await routesOf(api, 'Trunk group 1', '1')).toEqual([]);
});

test('a row whose condition cannot be kept makes no rule', async () => {
  const api = await startConfigurator();
  const rows = [
    [{ SrcIPGroupName: 'Lost' }, /IP group “Lost”/],
    [{ DestUsernamePrefix: '[1-100]' }, /“\[1-100\]” cannot be read/],
    [{ DestHost: '*.example.com' }, /not one host name/],
    [{ CallSetupRulesSetId: 0 }, /call setup rules/],
    [{ Trigger: 2, ReRouteIPGroupName: 'PBX' }, /no new call/],
    [{ SrcTags: 'nobody' }, /No dial plan/],
    [{ AltRouteOptions: 1 }, /alternative to row 5/],
    [{ RequestType: 9 }, /request type/],
  ];
  const result = await api.post(
    '/ext/import',
    fileWith({ IP2IPRouting: rows.map(([row]) => ({ ...row, DestIPGroupName: 'Carrier' })) }),
  );
  expect(result.group).toBeNull();
  expect(result.rows.slice(0, rows.length)).toMatchObject(
    rows.map(([, reason]) => ({ fidelity: 'LEFT_OUT', reason: expect.stringMatching(reason) })),
  );

  const script = await api.post(
    '/ext/import?dryRun=true',
    SCRIPT.replace('message-condition-name', 'newer-condition'),
  );
  expect(script.rows[4]).toMatchObject({
    fidelity: 'LEFT_OUT',
    reason: expect.stringContaining('“newer-condition”'),
  });
  const cut = await api.send(
    'POST',
    '/ext/import',
    SCRIPT.slice(0, SCRIPT.indexOf('message-condition-name')),
  );
  expect(cut.body.description).toMatch(/has no end, so the file is cut short/);
});
