import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../../testing/configurator.ts';
import { LINK_DOWN, LINK_UP, MEDIANT, trapNetwork } from '../../../testing/traps.ts';

const user = {
  snmpVersion: 'V3',
  userName: 'noc',
  authenticationPassword: 'first-secret',
  privacyPassword: 'second-secret',
};
const V3 = '-v 3 -l authPriv -u noc -a SHA-256 -A first-secret -x AES -X second-secret';

async function setUp(protocols = {}) {
  const network = await trapNetwork();
  await network.api.post('/ext/snmp/trapCredential', { name: 'Secure', ...user, ...protocols });
  const folder = temporaryFolder();
  const env = { ...process.env, MIBS: '', SNMP_PERSISTENT_DIR: folder, SNMPCONFPATH: folder };
  const run = (line, ...args) => {
    const [command, ...flags] = line.split(' ');
    return promisify(execFile)(
      command,
      [...flags, '-r', '0', '-t', '5', `127.0.0.1:${network.port}`, ...args],
      { env },
    );
  };
  return { ...network, run };
}

const heat = (severity) => [
  ...['', `${MEDIANT}.2.0.3`],
  ...[
    `${MEDIANT}.1.2.0`,
    's',
    'Too hot',
    `${MEDIANT}.1.3.0`,
    's',
    'System#0',
    `${MEDIANT}.1.4.0`,
    'i',
    String(severity),
  ],
];

test.each([
  'snmptrap -v 2c -c letmein',
  'snmpinform -v 2c -c letmein',
  `snmptrap ${V3} -e 8000000001020304`,
  `snmpinform ${V3}`,
])('%s raises and clears a Mediant’s alarm', async (line) => {
  const { api, run, node, active } = await setUp();
  await run(line, ...heat(5));
  await expect
    .poll(active)
    .toMatchObject([{ nodeId: node.id, name: 'Too hot', alarmSeverity: 5, alarmAddInfo1: 'System#0' }]);
  await run(line, ...heat(0));
  await expect.poll(active).toEqual([]);
  expect(await api.get('/ext/unknownSenders')).toEqual([]);
});

test.each([
  ['MD5', 'AES256', '-a MD5 -x AES-256'],
  ['SHA1', 'AES128', '-a SHA -x AES'],
  ['SHA1', 'AES256', '-a SHA -x AES-256'],
  ['SHA224', 'AES128', '-a SHA-224 -x AES'],
  ['SHA384', 'AES128', '-a SHA-384 -x AES'],
  ['SHA512', 'AES256', '-a SHA-512 -x AES-256'],
])('%s with %s is understood', async (authenticationProtocol, privacyProtocol, flags) => {
  const { run, active } = await setUp({ authenticationProtocol, privacyProtocol });
  await run(`snmpinform ${V3} ${flags}`, '', LINK_DOWN);
  expect(await active()).toMatchObject([{ name: 'Link down' }]);
});

test('a v1 trap is read as its v2 counterpart', async () => {
  const { run, active, events } = await setUp();
  await run('snmptrap -v 1 -c letmein', '1.3.6.1.4.1.99', '127.0.0.1', '2', '0', '');
  await run('snmptrap -v 1 -c letmein', '1.3.6.1.4.1.99', '127.0.0.1', '6', '7', '');
  await expect.poll(events).toMatchObject([{ name: 'Trap 1.3.6.1.4.1.99.0.7' }]);
  expect(await active()).toMatchObject([{ name: 'Link down' }]);
});

test('wrong credentials and lower security levels are each counted, and raise nothing', async () => {
  const { api, run, active } = await setUp();
  const wrong = ['-A wrong-secret', '-X wrong-secret', '-u other', '-l authNoPriv', '-l noAuthNoPriv'];
  for (const flags of wrong) await run(`snmptrap ${V3} -e 8000000001020304 ${flags}`, '', LINK_DOWN);
  await expect(run(`snmpinform ${V3} -u other`, '', LINK_DOWN)).rejects.toThrow('Unknown user name');
  await run(`snmpinform ${V3}`, '', LINK_UP, '1.3.6.1.2.1.2.2.1.1.9', 'i', '9');
  expect([await active(), await api.get('/ext/unknownSenders')]).toMatchObject([
    [],
    [{ count: wrong.length + 1 }],
  ]);
});
