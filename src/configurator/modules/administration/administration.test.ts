import { generateKeyPairSync, sign } from 'node:crypto';
import { expect, test } from 'vitest';
import { basic, clientFor } from '../../../testing/client.ts';
import { startConfigurator } from '../../../testing/configurator.ts';
import { callsOnceThereAre, startTestRouter } from '../../../testing/router.ts';
import { startPhone, twoTrunks } from '../../../testing/sip.ts';
import { checkClock } from './ntp.ts';

const alarmNames = async (api) =>
  ((await api.get('/alarms/active')) ?? []).map(({ name, alarmSeverity }) => `${name} ${alarmSeverity}`);

test('an NTP server’s offset is shown, and drift or silence raises an alarm', async () => {
  const api = await startConfigurator();
  const { socket, port } = await startPhone();
  let ahead = 90_000;
  socket.on('message', (request, sender) => {
    const answer = Buffer.alloc(48).fill(0x24, 0, 1).fill(2, 1, 2);
    request.copy(answer, 24, 40);
    const time = (BigInt(Date.now() + ahead + 2_208_988_800_000) << 32n) / 1000n;
    for (const offset of [32, 40]) answer.writeBigUInt64BE(BigInt.asUintN(64, time), offset);
    socket.send(answer, sender.port, sender.address);
  });
  const { id } = await api.post('/ntpServer', { serverName: 'Clock', address: '127.0.0.1', port });
  const checked = () => checkClock(api.services).then(() => api.get(`/ntpServer/${id}`));
  expect(Math.round((await checked()).offsetMs / 10_000)).toBe(9);
  expect(await alarmNames(api)).toEqual(['Clock has drifted 4']);
  ahead = 0;
  await checked();
  expect(await alarmNames(api)).toEqual([]);
  socket.close();
  expect(await checked()).toMatchObject({
    offsetMs: null,
    problem: 'Asking the time failed: nothing listens on that port.',
  });
  await api.delete(`/ntpServer/${id}`);
  expect(await alarmNames(api)).toEqual([]);
});

async function withKissingServer(code) {
  const api = await startConfigurator();
  const { socket, port } = await startPhone();
  let requests = 0;
  socket.on('message', (request, sender) => {
    const answer = Buffer.alloc(48).fill(0xe4, 0, 1).fill(code, 12, 16);
    request.copy(answer, 24, 40);
    requests++;
    socket.send(answer, sender.port, sender.address);
  });
  const { id } = await api.post('/ntpServer', { serverName: 'Clock', address: '127.0.0.1', port });
  const start = Date.now();
  async function checkedAt(minute) {
    await checkClock(api.services, start + minute * 60_000);
    return { ...(await api.get(`/ntpServer/${id}`)), requests };
  }
  return { api, id, checkedAt };
}

test.each(['DENY', 'RSTR'])('an NTP server that sends %s is not asked until it is edited', async (code) => {
  const { api, id, checkedAt } = await withKissingServer(code);
  await checkedAt(0);
  expect(await checkedAt(1000)).toMatchObject({
    requests: 1,
    isRefused: true,
    problem: expect.stringContaining(code),
  });
  expect(await alarmNames(api)).toEqual(['NTP server failed 2']);
  await api.put(`/ntpServer/${id}`, { serverName: 'Allowed now' });
  expect((await checkedAt(1001)).requests).toBe(2);
});

test('each RATE from an NTP server doubles the time between requests, up to a limit', async () => {
  const { checkedAt } = await withKissingServer('RATE');
  const requests = [];
  for (let minute = 0; minute <= 6; minute++) requests.push((await checkedAt(minute)).requests);
  expect(requests).toEqual([1, 1, 2, 2, 2, 2, 3]);
  for (let step = 1; step <= 5; step++) await checkedAt(step * 200);
  expect(await checkedAt(1001)).toMatchObject({
    requests: 8,
    pollMinutes: 128,
    problem: 'It asks for fewer requests (RATE), so it is asked every 128 minutes.',
  });
});

test('a licence is checked, warns of its end and its sessions, and blocks no call', async () => {
  const { publicKey, privateKey } = generateKeyPairSync('ed25519');
  const api = await startConfigurator({ licenceKey: publicKey });
  const { machineId } = await api.get('/license/machineId');
  const keyOf = (terms, signer = privateKey) => {
    const bytes = Buffer.from(JSON.stringify({ machineId, ...terms }));
    return { license: `${bytes.toString('base64')}.\n${sign(null, bytes, signer).toString('base64')}` };
  };
  expect(await api.get('/license/key')).toMatchObject({ licenseExists: false, machineId, licenseDate: null });
  const refusals = [
    [{ license: 'abc' }, 'AudioCodes’ keys do not apply'],
    [keyOf({}, generateKeyPairSync('ed25519').privateKey), 'signature'],
    [keyOf({ machineId: 'X' }), 'for the machine X'],
    [keyOf({ expires: '2020-01-01' }), 'ended on 2020-01-01'],
  ];
  for (const [body, cause] of refusals) await expect(api.put('/license/key', body)).rejects.toThrow(cause);
  expect(
    await api.put('/license/key', keyOf({ expires: '2099-03-04', features: { sessions: 2 } })),
  ).toMatchObject({
    licenseExists: true,
    limitedByDate: true,
    licenseDate: { day: '04', month: '03', year: '2099' },
    features: [{ feature: 'sessions', value: '2' }],
  });

  expect((await api.send('PUT', '/configuration/license', { numberOfSessionsAlarmWarning: 50 })).status).toBe(
    201,
  );
  const { a } = await twoTrunks(api);
  const router = await startTestRouter(api);
  const seen = [];
  for (const count of [1, 2, 3]) {
    expect((await a.ask(router.sipPort, { id: `s${count}`, to: '+44' })).status).toBe(302);
    await callsOnceThereAre(api, count);
    await api.post('/ext/calls/attempts', [{ sessionId: `s${count}`, sipCode: 200 }]);
    await api.services.licensing.check();
    seen.push(...(await alarmNames(api)));
  }
  expect(seen).toEqual([2, 5, 5].map((severity) => `Licensed sessions running out ${severity}`));
  expect((await api.get('/configuration/license')).currentNumberOfSessions).toBe(3);
  await api.services.licensing.check(Date.parse('2099-03-05'));
  expect(await alarmNames(api)).toContain('Licence has expired 4');
  await api.put('/license/key', { license: '' });
  await api.services.licensing.check();
  expect(await alarmNames(api)).toEqual([]);
});

test('the analytics user streams each set, from the allowed hosts only', async () => {
  const api = await startConfigurator();
  const analytics = clientFor(api.url, basic('analytics', 'secret'));
  const statusNow = async () => (await analytics.send('GET', '/ext/analytics/alarms')).status;
  expect(await statusNow()).toBe(401);
  await api.put('/configuration/analytics', { password: 'secret' });
  const { a } = await twoTrunks(api);
  await a.ask((await startTestRouter(api)).sipPort, { id: '=cmd', to: '+44' });
  await callsOnceThereAre(api, 1);
  await api.post(
    '/externals/alarms',
    Array.from({ length: 1000 }, (_, n) => ({ source: `S${n}` })),
  );
  await api.post('/externals/alarm', { source: 'Last' });

  expect(await analytics.get('/ext/analytics/calls')).toMatch(
    /^time,sessionId,.*\r\n.*,'=cmd,200@example.com,'\+44@example.com,A,,B,First,UK,302,true,-1,false\r\n$/,
  );
  const lines = async (path) =>
    String((await analytics.get(`/ext/analytics/${path}`)) ?? '')
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
  expect(await lines('alarms?format=jsonl')).toHaveLength(1001);
  expect(await lines('statistics?format=jsonl')).toContainEqual(
    expect.objectContaining({
      kind: 'peerConnection',
      element: 'First',
      statistic: 'DESTINATION_CALL',
      count: 1,
    }),
  );
  expect(await lines('calls?format=jsonl&until=2020-01-01')).toEqual([]);

  await api.put('/configuration/analytics', { host1: '192.0.2.%', host2: '127.0.0.10', host3: '' });
  expect([await statusNow(), await api.get('/configuration/analytics/users')]).toEqual([
    401,
    ["'analytics'@'192.0.2.%'", "'analytics'@'127.0.0.10'"],
  ]);
  for (const host3 of ['127.%.1', 'localhost'])
    expect(await api.put('/configuration/analytics', { host3 }).then(statusNow)).toBe(200);
  await expect(api.put('/configuration/analytics', { password: 'a;b' })).rejects.toThrow('Must not contain');
  expect(await api.put('/configuration/analytics/default')).toMatchObject({ host1: '%', hasPassword: false });
  expect(await statusNow()).toBe(401);
});
