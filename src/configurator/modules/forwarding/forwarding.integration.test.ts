import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { startConfigurator, temporaryFolder } from '../../../testing/configurator.ts';
import { startDaemon } from '../../../testing/daemons.ts';
import { freePort } from '../../../testing/free-port.ts';

/** rsyslog writes each message as the fields that it parsed from it. */
async function startRsyslog(port, folder = temporaryFolder()) {
  const config = join(folder, 'rsyslog.conf');
  const file = join(folder, 'received');
  writeFileSync(
    config,
    `
    global(workDirectory="${folder}" parser.escapeControlCharactersOnReceive="off")
    module(load="imudp") module(load="imtcp") module(load="mmpstrucdata")
    template(name="fields" type="string" string="%inputname%|%protocol-version%|%pri-text%|%app-name%|%msgid%|%$!rfc5424-sd%|%msg%\\n")
    ruleset(name="keep") { action(type="mmpstrucdata") action(type="omfile" file="${file}" template="fields") }
    input(type="imudp" address="127.0.0.1" port="${port}" ruleset="keep")
    input(type="imtcp" address="127.0.0.1" port="${port}" ruleset="keep")
    *.* stop`,
  );
  const daemon = await startDaemon('rsyslogd', ['-n', '-f', config, '-i', 'NONE']);
  const received = () =>
    (existsSync(file) ? readFileSync(file, 'utf8') : '')
      .split('\n')
      .slice(0, -1)
      .map((line) => {
        const [input, version, priority, app, type, data, text] = line.split('|');
        return {
          input,
          version,
          priority,
          app,
          type,
          data: JSON.parse(data || '{}')['trunkline@32473'],
          text,
        };
      });
  return { ...daemon, received };
}

async function untilItListens(api, target) {
  await expect.poll(async () => (await api.send('POST', `/ext/syslog/${target.id}/test`)).status).toBe(200);
}

test.each(['UDP', 'TCP'])(
  'rsyslog decodes what is sent over %s, by level and source, and no text forges a line',
  async (protocol) => {
    const api = await startConfigurator();
    const port = await freePort();
    const rsyslog = await startRsyslog(port);
    const node = await api.node('Leeds');
    await untilItListens(
      api,
      await api.post('/externals/syslog', { host: '127.0.0.1', port, protocol, level: 'WARN' }),
    );
    await api.post('/externals/syslog', {
      host: '127.0.0.1',
      port,
      protocol,
      enabled: false,
      level: 'TRACE',
    });
    await api.post('/externals/alarms', [
      { source: 'Quiet', severity: 'indeterminate' },
      {
        source: 'Rack "4"] x\\',
        identifier: 'fan',
        name: 'Fan',
        severity: 'critical',
        description: 'Zürich\r\n<130>1 - - forged - - - line',
      },
    ]);
    await api.send('POST', '/login', { userName: 'mallory', password: 'guess' });
    await api.post('/routing/testRoute', { srcNode: node.id, destUser: 'unheard' });
    await api.post('/externals/syslog', {
      host: '127.0.0.1',
      port,
      protocol,
      sourceType: 'ROUTER',
      level: 'DEBUG',
      cdrFormat: 'CDR_AS_JSON',
    });
    await api.post('/routing/testRoute', { srcNode: node.id, destUser: '+44' });

    const common = { input: `im${protocol.toLowerCase()}`, version: '1', app: 'trunkline' };
    await expect
      .poll(() => rsyslog.received().sort((a, b) => a.type.localeCompare(b.type)))
      .toMatchObject([
        {
          ...common,
          type: 'ALARM',
          priority: 'local0.err',
          data: { source: 'Rack "4"] x\\', severity: 'CRITICAL' },
          text: '\uFEFFCritical: Fan on Rack "4"] x\\. Zürich <130>1 - - forged - - - line',
        },
        {
          ...common,
          type: 'JOURNAL',
          priority: 'local0.warning',
          data: { operator: 'mallory', action: 'SIGN_IN_FAILED' },
        },
        { ...common, type: 'TEST', priority: 'local0.info' },
        {
          ...common,
          type: 'TEST_ROUTE',
          priority: 'local0.debug',
          text: expect.stringMatching(/^\{.*"destUser":"\+44","status":404/),
        },
      ]);
  },
);

test('while a TCP server is away requests go on, its test says why, and it is later sent what it missed', async () => {
  const api = await startConfigurator();
  const port = await freePort();
  const target = await api.post('/externals/syslog', {
    host: '127.0.0.1',
    port,
    protocol: 'TCP',
    level: 'ERROR',
  });
  for (const source of ['First', 'Second']) await api.post('/externals/alarm', { source, severity: 'major' });
  expect((await api.send('POST', `/ext/syslog/${target.id}/test`)).body.description).toBe(
    `The test did not reach 127.0.0.1:${port}: nothing listens on that port.`,
  );
  const rsyslog = await startRsyslog(port);
  await expect.poll(() => rsyslog.received().map(({ data }) => data.source)).toEqual(['First', 'Second']);
});

test('snmptrapd decodes each kind of trap with the project’s MIB, and only with the right community', async () => {
  const api = await startConfigurator();
  const port = await freePort();
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'snmptrapd.conf'), 'authCommunity log letmein\n');
  const mibs = ['SNMPv2-SMI', 'SNMPv2-TC', 'SNMPv2-CONF', 'SNMPv2-MIB'].map((name) =>
    resolve(`node_modules/net-snmp/lib/mibs/${name}.mib`),
  );
  const args = [
    '-f',
    '-Lo',
    '-n',
    '-X',
    '-C',
    '-c',
    join(folder, 'snmptrapd.conf'),
    '-m',
    [...mibs, resolve('docs/TRUNKLINE-MIB.txt')].join(':'),
    '-F',
    'TRAP %v\n',
    `udp:127.0.0.1:${port}`,
  ];
  const daemon = await startDaemon('snmptrapd', args, { SNMP_PERSISTENT_DIR: folder });
  await expect.poll(daemon.output).toContain('NET-SNMP version');
  expect(daemon.output()).not.toContain('TRUNKLINE-MIB.txt');

  await api.post('/externals/snmp/target', { host: '127.0.0.1', port, community: 'wrong' });
  const target = await api.post('/externals/snmp/target', { host: '127.0.0.1', port, community: 'letmein' });
  await api.post(`/ext/snmp/target/${target.id}/test`);
  const fan = {
    source: 'Rack 4',
    identifier: 'fan',
    name: 'Fan',
    alarmType: 4,
    description: 'x'.repeat(400),
    addInfo1: 'Floor 2',
  };
  await api.post('/externals/alarms', [
    { ...fan, severity: 'major' },
    { ...fan, severity: 'major' },
    { ...fan, severity: 'cleared' },
    { ...fan, isAlarm: false },
  ]);

  const traps = () =>
    daemon
      .output()
      .split('\n')
      .filter((line) => line.startsWith('TRAP'));
  await expect
    .poll(() => traps().map((trap) => /OID: TRUNKLINE-MIB::(\w+)/.exec(trap)?.[1]))
    .toEqual(['trunklineTest', 'trunklineAlarm', 'trunklineAlarmCleared', 'trunklineEvent']);
  for (const field of [
    'alarmSource.0 = STRING: Rack 4',
    'alarmSeverity.0 = INTEGER: major(4)',
    'alarmType.0 = INTEGER: 4',
    'alarmInfo1.0 = STRING: Floor 2',
    `alarmDescription.0 = STRING: ${'x'.repeat(255)}\t`,
  ]) {
    expect(traps()[1]).toContain(`TRUNKLINE-MIB::${field}`);
  }
});

test('snmptrapd takes v3 traps from the engine ID that is shown, and only with the right passwords', async () => {
  const api = await startConfigurator();
  const port = await freePort();
  const folder = temporaryFolder();
  const config = join(folder, 'snmptrapd.conf');
  const { engineId } = await api.get('/ext/snmp/engine');
  writeFileSync(
    config,
    `createUser -e 0x${engineId} noc SHA-256 first-secret AES second-secret\nauthUser log noc priv\n`,
  );
  const args = [
    '-f',
    '-Lo',
    '-n',
    '-X',
    '-C',
    '-c',
    config,
    '-m',
    '',
    '-F',
    'TRAP %v\n',
    `udp:127.0.0.1:${port}`,
  ];
  const daemon = await startDaemon('snmptrapd', args, { SNMP_PERSISTENT_DIR: folder });
  await expect.poll(daemon.output).toContain('NET-SNMP version');

  const { id } = await api.post('/externals/snmp/target', {
    host: '127.0.0.1',
    port,
    snmpVersion: 'V3',
    userName: 'noc',
    authenticationPassword: 'wrong-secret',
    privacyPassword: 'second-secret',
  });
  await api.post(`/ext/snmp/target/${id}/test`);
  await api.put(`/externals/snmp/target/${id}`, { authenticationPassword: 'first-secret' });
  await api.post('/externals/alarm', { source: 'Rack 4', severity: 'major' });
  await expect.poll(() => daemon.output().match(/^TRAP .*/gm)).toEqual([expect.stringContaining('"Rack 4"')]);
});
