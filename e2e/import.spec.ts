import { mediantLines } from '../src/sample/report-formats.ts';
import { freePort } from '../src/testing/free-port.ts';
import { startPhone } from '../src/testing/sip.ts';
import { expect, expectAccessible, expectNothingCut, openPage, REFUSED, signIn, test } from './fixtures.ts';

const cdrPort = await freePort();
test.use({ flags: `--empty --cdr-port ${cdrPort}` });

const table = (name, columns, rows) =>
  [
    `[ ${name} ]`,
    `FORMAT Index = ${columns};`,
    ...rows.map((row, index) => `${name} ${index} = ${row};`),
    `[ \\${name} ]`,
  ].join('\r\n');

const iniFor = (sipPort) =>
  [
    table('InterfaceTable', 'IPAddress, InterfaceName', ['127.0.0.1, "Voice"']),
    table('SIPInterface', 'InterfaceName, NetworkInterface, UDPPort', [`"Edge", "Voice", ${sipPort}`]),
    table('ProxySet', 'ProxyName, SBCIPv4SIPInterfaceName', [
      '"Phones", "Edge"',
      '"London", "Edge"',
      '"World", "Edge"',
    ]),
    table('ProxyIp', 'ProxySetId, ProxyIpIndex, IpAddress, TransportType', [
      '"0", 0, "192.0.2.1:5060", 0',
      '"1", 0, "192.0.2.2:5060", 0',
      '"2", 0, "192.0.2.3:5060", 0',
    ]),
    table('IPGroup', 'Name, ProxySetName', ['"Phones", "Phones"', '"London", "London"', '"World", "World"']),
    table(
      'IP2IPRouting',
      'RouteName, SrcIPGroupName, DestUsernamePrefix, MessageConditionName, DestType, DestIPGroupName',
      [
        '"Fax", "Any", "+4420", "Is fax", 0, "World"',
        '"UK", "Any", "+44", "", 0, "London"',
        '"Abroad", "Any", "+", "", 0, "World"',
      ],
    ),
  ].join('\r\n');

const file = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
const button = (scope, name) => scope.getByRole('button', { name, exact: true });

/** The two legs of a call that the SBC routed by itself. */
function report(sbc, session, called, trunkName) {
  const at = Date.now() - 60_000;
  const call = {
    session,
    source: '+441130000@pbx',
    destination: `${called}@pbx`,
    status: 200,
    peerPort: 5060,
  };
  const times = { setUpAt: at, connectedAt: at + 2000, releasedAt: at + 50_000 };
  const legs = [
    { callId: `${session}-in`, isIncoming: true, trunkName: 'Phones', peerAddress: '192.0.2.1' },
    { callId: `${session}-out`, isIncoming: false, trunkName, peerAddress: '192.0.2.9' },
  ];
  for (const line of legs.flatMap((leg) => mediantLines({ ...call, ...times, ...leg })))
    sbc.socket.send(line, cdrPort, '127.0.0.1');
}

test('from an empty installation: an INI file, reported calls, the comparison, unlock, a routed call', async ({
  page,
  api,
}) => {
  const sbc = await startPhone();
  const ask = () => sbc.ask(api.sipPort, { to: '+441632960001' });
  await signIn(page);
  await page.getByRole('link', { name: 'import what you have' }).click();
  await expectAccessible(page);
  await page.getByLabel('Drop any of these files here').setInputFiles(file('Leeds.ini', iniFor(sbc.port)));
  await expect(page.getByText(/It makes the node “Leeds”.*locked group/)).toBeVisible();
  await expect(page.getByRole('row', { name: /Fax/ })).toContainText('Left out');
  await expect(page.getByRole('row', { name: /Abroad/ })).toContainText('Exact');
  await expectAccessible(page);
  await expectNothingCut(page);
  expect(await api.get('/topology/node')).toEqual([]);

  await button(page, 'Import').click();
  await button(page, 'Undo').click();
  await expect.poll(() => api.get('/topology/node')).toEqual([]);
  await button(page, 'Import').click();
  await expect(page.getByText('No call takes its rules until you unlock')).toBeVisible();
  await expect.poll(async () => (await ask()).status).toBe(404);

  for (const session of ['1', '2', '3']) report(sbc, session, `+44163296000${session}`, 'London');
  report(sbc, '4', '+442079460004', 'World');
  await expect.poll(async () => (await api.get('/ext/routing/comparison?includeLocked=true')).calls).toBe(4);
  await page.getByRole('link', { name: 'Compare with real calls' }).click();
  await expect(page.getByRole('main')).toContainText('75%');
  await expect(page.getByRole('grid')).toContainText('+4420');

  await page.getByRole('button', { name: /^Unlock/ }).click();
  await expect.poll(async () => (await ask()).status).toBe(302);
  expect((await ask()).contacts).toEqual([expect.stringContaining('+441632960001@192.0.2.2:5060')]);
});

test('a list is recognized, and opens in its own import', async ({ page }) => {
  await signIn(page);
  const drop = async (name, text) => {
    await openPage(page, 'Import');
    await page.getByLabel('Drop any of these files here').setInputFiles(file(name, text));
  };
  await drop('notes.txt', 'Nothing of use here.');
  await expect(page.getByRole('heading', { name: 'What is in this file?' })).toBeVisible();
  await button(page, 'Start over').click();
  await drop('rates.csv', 'Destination,Rate,Code\nLondon,0.010,+4420\nLeeds,0.012,+44113\n');
  await expect(page.getByRole('radio', { name: 'A list of prefixes' })).toBeChecked();
  await expectAccessible(page);
  await button(page, 'Preview the prefixes').click();
  await expect(page.getByRole('dialog')).toContainText('+44113');
});

test('two files from Teams go together, onto a node that is named here', async ({
  page,
  api,
  expectedErrors,
}) => {
  expectedErrors.push(REFUSED);
  const route = {
    Identity: 'UK',
    Priority: 0,
    NumberPattern: '^\\+44',
    OnlinePstnUsages: ['National'],
    OnlinePstnGatewayList: ['sbc.example.com'],
  };
  const policy = { Identity: 'Global', OnlinePstnUsages: ['National'] };
  await signIn(page, '/import');
  await page
    .getByLabel('Drop any of these files here')
    .setInputFiles(file('routes.json', JSON.stringify(route)));
  await expect(page.getByRole('alert').filter({ hasText: 'Choose the node' })).toHaveClass(/Info/);
  await page.getByLabel('Add files').setInputFiles(file('policies.json', JSON.stringify(policy)));
  await expect(button(page, 'policies.json')).toBeVisible();
  await page.getByLabel('Or name a new one').fill('Edge');
  await expect(page.getByText(/It makes the node “Edge”/)).toBeVisible();
  await expect(page.getByRole('row', { name: /Global/ })).toContainText('Exact');
  await button(page, 'Import').click();
  await expect(page.getByText('No call takes its rules until you unlock')).toBeVisible();
  expect(await api.get('/topology/peerCon')).toMatchObject([
    { nodeName: 'Edge', address: 'sbc.example.com' },
  ]);
});
