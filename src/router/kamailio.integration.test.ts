import { execFile } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { startResponder } from '../sip/responder.ts';
import { startConfigurator, temporaryFolder } from '../testing/configurator.ts';
import { startDaemon } from '../testing/daemons.ts';
import { freePort } from '../testing/free-port.ts';
import { startKamailio } from '../testing/kamailio.ts';
import { callsOnceThereAre, startTestRouter } from '../testing/router.ts';
import { callerRules, readResponse, startPhone, twoTrunks } from '../testing/sip.ts';
import { startWebServer } from '../testing/web-server.ts';
const fileAt = (path) => fileURLToPath(new URL(path, import.meta.url));

/** SIPp calls Kamailio A, which reaches two SIPp trunks through Kamailio B. */
async function callWith(statuses, options = {}) {
  const {
    called = 'sip:+4420@example.com',
    from = '<sip:200@example.com>',
    extra = 'Subject: Test',
  } = options;
  const { configFile = fileAt('../../docs/kamailio.cfg'), prepare, firstRouters = [] } = options;
  const api = await startConfigurator();
  const folder = temporaryFolder();
  const ports = [await freePort(), await freePort()];
  const network = await twoTrunks(api, ports);
  await api.put(`/routing/routingRule/${network.rule.id}`, { privacy: 'TRANSPARENT_WITH_PRIVACY_ID' });
  await callerRules(api, network.first);
  await prepare?.(api, network);
  await api.post('/security/operator', { userName: 'device', password: 'secret', role: 'DEVICE' });
  const router = await startTestRouter(api);
  const nodes = [];
  for (const { socket, port } of [network.a, network.b]) {
    await new Promise((resolve) => socket.close(resolve));
    const values = [
      `ROUTER="${[...firstRouters, router.sipPort].map((sipPort) => `sip:127.0.0.1:${sipPort}`).join()}"`,
      `API="trunkline=>${api.url.replace('//', '//device:secret@')}/ARM/v1"`,
    ];
    nodes.push(
      await startKamailio(
        configFile,
        port,
        values.flatMap((value) => ['-A', value]),
        folder,
      ),
    );
    onTestFinished(nodes.at(-1).stop);
  }
  const local = async (port) =>
    [
      '-i',
      '127.0.0.1',
      '-p',
      port,
      '-bind_local',
      '-mi',
      '127.0.0.1',
      '-ci',
      '127.0.0.1',
      '-mp',
      2 * (10_000 + (port % 5000) * 2),
      '-nostdin',
    ].map(String);
  const logs = statuses.map((_, index) => join(folder, `trunk${index}.log`));
  for (const [index, status] of statuses.entries()) {
    const scenario = join(folder, `trunk${index}.xml`);
    writeFileSync(
      scenario,
      readFileSync(fileAt('../testing/sipp/trunk.xml'), 'utf8').replaceAll('STATUS', status),
    );
    await startDaemon('sipp', [
      '-sf',
      scenario,
      ...(await local(ports[index])),
      '-trace_msg',
      '-message_file',
      logs[index],
    ]);
  }
  const caller = [
    '-sf',
    fileAt('../testing/sipp/caller.xml'),
    ...(await local(await freePort())),
    ...Object.entries({ called, from, extra }).flatMap((entry) => ['-key', ...entry]),
    '-m',
    '1',
    '-timeout',
    '20s',
    '-timeout_error',
    `127.0.0.1:${network.a.port}`,
  ];
  await promisify(execFile)('sipp', caller, { cwd: folder }).catch((error) =>
    Promise.reject(new Error([error.stderr, ...nodes.map((node) => node.output())].join('\n'))),
  );

  const [{ sessionKey }] = await callsOnceThereAre(api, 1);
  const details = () => api.get(`/calls/${encodeURIComponent(sessionKey)}`);
  await expect.poll(async () => (await details()).partial).toBe(false);
  if (!options.allowsErrors) expect(nodes.map((node) => node.output()).join('')).not.toMatch(/ERROR/);
  return {
    ...network,
    call: await details(),
    heard: logs.map((log) => (existsSync(log) ? readFileSync(log, 'utf8') : '')),
  };
}

const attemptsOf = (call) =>
  call.cdrSessionPathList.map(({ sipTerminationReason, destPeerConnection }) => [
    destPeerConnection,
    sipTerminationReason,
  ]);

test('a call crosses two nodes to a trunk', async () => {
  const { call, heard, first, phones } = await callWith([200, 200]);
  expect(attemptsOf(call)).toEqual([[first.id, '200']]);
  expect(call.incomingPconId).toBe(phones.id);
  expect(call.voiceDuration).toBeGreaterThan(0);
  expect(heard[0]).toMatch(/INVITE sip:\+4420@127\.0\.0\.1[^]*Privacy: id[^]*BYE /);
  expect(heard[0].split('Call-ID')[0].match(/^Via: /gm)).toHaveLength(3);
  expect(heard[1]).toBe('');
});

test('after a 503 from the first trunk it takes the second', async () => {
  const { call, first, second } = await callWith([503, 200]);
  expect(attemptsOf(call)).toEqual([
    [first.id, '503'],
    [second.id, '200'],
  ]);
  expect(call.outgoingPconId).toBe(second.id);
});

test('after a 486 it stops', async () => {
  const { call, heard, first } = await callWith([486, 200]);
  expect(attemptsOf(call)).toEqual([[first.id, '486']]);
  expect(heard[1]).toBe('');
});

const REAL = '<sip:+12025550100@example.com>';
const ANONYMOUS = '<sip:anonymous@anonymous.invalid>';

/** Each request that a trunk got, by its method. */
function requestsIn(log) {
  const requests = log.match(/^(INVITE|ACK|BYE) \S+ SIP\/2\.0[^]*?\r\n\r\n/gm);
  return Object.fromEntries(requests.map((text) => [text.split(' ')[0], readResponse(text)]));
}

/** The caller as a trunk saw it, which must be the same all through the call. */
function callerAt(log) {
  const { INVITE, ACK, BYE } = requestsIn(log);
  const [from, ...later] = [INVITE, ACK, BYE].map(({ all }) =>
    all('from')[0]
      .replace(/;tag=.*/, '')
      .trim(),
  );
  expect(later).toEqual([from, from]);
  return { from, asserted: INVITE.all('p-asserted-identity'), privacy: INVITE.all('privacy') };
}

test('a hidden caller reaches the trunk only in P-Asserted-Identity', async () => {
  const { heard } = await callWith([200], {
    called: 'sip:7@example.com',
    from: `"Ada" ${REAL}`,
    extra: `Remote-Party-ID: "Ada" ${REAL}`,
  });
  expect(callerAt(heard[0])).toEqual({ from: ANONYMOUS, asserted: [REAL], privacy: ['id'] });
  expect(heard[0].replace(/^P-Asserted-Identity:.*/gm, '')).not.toMatch(/Ada|2025550100|vsf=\w/);
});

test.each([
  [
    'is revealed to an emergency centre',
    'sip:911@example.com',
    ANONYMOUS,
    `<sip:ada@example.com>, <tel:+12025550100>`,
    REAL,
  ],
  [
    'is revealed on a call to the emergency URN',
    'urn:service:sos',
    '"Anonymous" <sip:Restricted@example.com>',
    REAL,
    REAL,
  ],
  [
    'is normalized and keeps its name',
    'sip:8@example.com',
    '"Zoë & Co+" <sip:2025550100@example.com>',
    REAL,
    `"Zoë & Co+" ${REAL}`,
  ],
])('at the trunk, the caller %s', async (_, called, from, asserted, expected) => {
  const { heard } = await callWith([200], { called, from, extra: `P-Asserted-Identity: ${asserted}` });
  expect(callerAt(heard[0])).toMatchObject({ from: expected, asserted: [asserted] });
});

test('nothing of a masked caller reaches the trunk', async () => {
  const from = `"Ada" ${REAL}`;
  const { heard } = await callWith([200], {
    called: 'sip:6@example.com',
    from,
    extra: `P-Asserted-Identity: ${from}`,
  });
  expect(callerAt(heard[0]).from).toBe('<sip:+15550100@example.com>');
  expect(heard[0]).not.toMatch(/Ada|2025550100/);
});

test.each([
  ['7', 'TRANSPARENT', ANONYMOUS, `"Ada" ${REAL}`],
  ['+4420', 'ANONYMOUS_CALLER', `"Ada" ${REAL}`, ANONYMOUS],
])(
  'after a failed call to %s, the next trunk gets the caller as its own rule says',
  async (to, privacy, atFirst, atSecond) => {
    const { heard } = await callWith([503, 200], {
      called: `sip:${to}@example.com`,
      from: `"Ada" ${REAL}`,
      async prepare(api, { rule, first, second }) {
        await api.put(`/routing/routingRule/${rule.id}`, { actions: [{ peerConnectionId: first.id }] });
        await api.rule('Fallback', await api.group('Last'), {
          privacy,
          actions: [{ peerConnectionId: second.id }],
        });
      },
    });
    expect(requestsIn(heard[0]).INVITE.all('from')[0]).toContain(atFirst);
    expect(callerAt(heard[1]).from).toBe(atSecond);
  },
);

test('the Kamailio file of format version 1 still fails over and reports', async () => {
  const { call, first, second } = await callWith([503, 200], {
    configFile: fileAt('../testing/fixtures/c1d67be/kamailio.cfg'),
  });
  expect(attemptsOf(call)).toEqual([
    [first.id, '503'],
    [second.id, '200'],
  ]);
});

test('a router that is silent, and one that is out of service, are passed over', async () => {
  const silent = await startPhone();
  const outOfService = await startResponder(0);
  onTestFinished(outOfService.close);
  outOfService.answer = () => 503;
  const { call, first } = await callWith([200], { firstRouters: [silent.port, outOfService.port] });
  expect(attemptsOf(call)).toEqual([[first.id, '200']]);
});

test('a Contact that cannot be sent to, or that is left to the node, is followed by the next', async () => {
  let passedOver;
  const { call, first } = await callWith([200], {
    async prepare(api, { a, rule, first }) {
      passedOver = [
        await api.trunk('No such transport', a, { address: '127.0.0.1', port: 9, transport: 'TLS' }),
        await api.trunk('No address', a),
      ];
      await api.put(`/routing/routingRule/${rule.id}`, {
        actions: [...passedOver, first].map(({ id }) => ({ peerConnectionId: id })),
      });
    },
    allowsErrors: true,
  });
  expect(attemptsOf(call)).toEqual([...passedOver.map(({ id }) => [id, '503']), [first.id, '200']]);
});

test('a call waits for look-ups that take longer than a silent router is given', async () => {
  const web = await startWebServer(() => sleep(1500).then(() => [404, {}]));
  const { call, first } = await callWith([200], {
    async prepare(api) {
      const { id } = await api.post('/numberPortability/implementation', {
        name: 'Slow',
        numberPortabilityAgentType: 'NUMBER_PORTABILITY',
        params: [
          { name: 'url', value: web.url },
          { name: 'timeout', value: '2000' },
        ],
      });
      for (const name of ['One', 'Two', 'Three'])
        await api.post('/callSetupRule', {
          name,
          type: 'NUMBER_PORTABILITY',
          numberPortabilityId: id,
          flow: 'CONTINUE',
        });
    },
  });
  expect(attemptsOf(call)).toEqual([[first.id, '200']]);
  expect(web.requests).toHaveLength(3);
});
