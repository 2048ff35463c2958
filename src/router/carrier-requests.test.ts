import fc from 'fast-check';
import { expect, test } from 'vitest';
import { prefixes } from '../testing/client.ts';
import { startConfigurator } from '../testing/configurator.ts';
import { callsOnceThereAre, startTestRouter } from '../testing/router.ts';
import { sipRequest, startPhone, twoTrunks } from '../testing/sip.ts';

const N = '+14255550100';

/** Each rule leads to a trunk on the asking node, whose address ends in the rule's number. */
async function setUp(...rules) {
  const api = await startConfigurator();
  const network = await twoTrunks(api);
  for (const [index, { action, trunk: fields, normalization, ...conditions }] of rules.entries()) {
    const trunk = await api.trunk(`Carrier ${index + 1}`, network.a, {
      address: `192.0.2.${index + 1}`,
      ...fields,
    });
    const group =
      normalization &&
      (await api.post('/normalization/group', {
        name: `Plan ${index}`,
        normalizationAttrs: [{ regExp: normalization[0], replacement: normalization[1] }],
      }));
    const groupField = action?.srcNormalizationDiversionHeader
      ? 'srcNormalizationGroupId'
      : 'destNormalizationGroupId';
    await api.rule(`Rule ${index + 1}`, network.group, {
      ...conditions,
      actions: [
        {
          ...(!action?.destTypeRequestUri && { peerConnectionId: trunk.id }),
          [groupField]: group?.id,
          ...action,
        },
      ],
    });
  }
  const router = await startTestRouter(api);
  const ask = (request) =>
    network.a.ask(router.sipPort, typeof request === 'string' ? { uri: request } : request);
  const contactOf = async (request) => (await ask(request)).contacts[0]?.replace(':5060;transport=udp', '');
  return { api, router, ...network, ask, contactOf };
}

const to = (...values) => ({ destRRAttr: prefixes(...values) });

test('a called number keeps its parameters, and rules and normalization can ask for them', async () => {
  const { contactOf } = await setUp(
    to(`${N};ext=1`),
    to(`${N}#`),
    { ...to('123'), normalization: ['^123$', `${N};ext=123`] },
    { ...to('555'), normalization: ['^(\\d{7})$', '+1425$1'] },
    { ...to('+33'), normalization: [';ext=\\d+', ''] },
  );
  for (const [uri, contact] of [
    [`sip:${N};ext=123@h;user=phone`, `sip:${N};ext=123@192.0.2.1;user=phone`],
    [`tel:${N};ext=223`, `sip:${N};ext=223@192.0.2.2;user=phone`],
    [
      `sip:${N};isub=12;npdi;phone-context=h@h;user=phone`,
      `sip:${N};isub=12;npdi;phone-context=h@192.0.2.2;user=phone`,
    ],
    [`sip:${N};tgrp=Phones;trunk-context=127.0.0.1@h`, `sip:${N}@192.0.2.2`],
    ['sip:123@h', `sip:${N};ext=123@192.0.2.3;user=phone`],
    ['tel:5550100;ext=7;phone-context=+1425', `sip:${N};ext=7@192.0.2.4;user=phone`],
    ['tel:+331;ext=7;isub=1', 'sip:+331;isub=1@192.0.2.5;user=phone'],
  ])
    expect(await contactOf(uri), uri).toBe(contact);
});

test('parameters cross every node of a path', async () => {
  const { router, b, ask } = await setUp();
  const [uri] = (await ask('tel:+4420;ext=5')).contacts;
  expect((await b.ask(router.sipPort, { uri })).contacts).toEqual([
    'sip:+4420;ext=5@127.0.0.1:7001;transport=udp;user=phone',
  ]);
});

test('a ported number is routed by its routing number and stays as it is, in a call, its test and its replay', async () => {
  const { api, contactOf } = await setUp(to('+1425'), to('+1206'));
  const ported = `${N};npdi;rn=+12065550199`;
  expect(await contactOf(`sip:${ported}@h;user=phone`)).toBe(`sip:${ported}@192.0.2.2;user=phone`);
  const [{ sessionKey, routingRuleId }] = await callsOnceThereAre(api, 1);
  const { asTest } = await api.get(`/calls/${encodeURIComponent(sessionKey)}`);
  expect(await api.post('/routing/testRoute', asTest)).toMatchObject({
    paths: [{ routingRuleID: routingRuleId, destUser: ported }],
    trace: expect.arrayContaining([
      expect.objectContaining({ description: expect.stringContaining('routing number +12065550199') }),
    ]),
  });
  expect(
    await api.post('/ext/preview', { steps: [{ kind: 'routingRule', id: routingRuleId }] }),
  ).toMatchObject({ lost: 1 });

  expect(await contactOf(`tel:${N};npdi;rn=206-555-0199;rn-context=+1`)).toContain('@192.0.2.2');
  expect(await contactOf(`tel:${N};rn=+12065550199`)).toContain('@192.0.2.1');
});

test('an action to the request URI hands on a URI that routing does not change just as it came', async () => {
  const { contactOf, ask } = await setUp(
    { ...to('0'), normalization: ['^0', '+44'], action: { destTypeRequestUri: true } },
    { ...to('*'), action: { destTypeRequestUri: true } },
  );
  expect(await contactOf('sip:020;ext=1@192.0.2.9:5080;transport=tcp;opaque=vm')).toBe(
    'sip:+4420;ext=1@192.0.2.9:5080;transport=tcp;opaque=vm',
  );
  const some = (...choices) => fc.subarray(choices).map((chosen) => chosen.join(''));
  const uris = fc.tuple(
    fc.constantFrom('sip:', 'sips:'),
    fc.stringMatching(/^[a-z1-9+]([a-z0-9._*-]|%20|%C3%AB|%23){0,8}$/),
    some(';ext=12', ';isub=a%20b', ';npdi', ';phone-context=example.com'),
    fc.constantFrom('@192.0.2.9', '@Example.COM', '@[2001:db8::1]'),
    some(':5080', ';transport=tcp', ';user=phone', ';opaque=app:voicemail', ';lr'),
  );
  await fc.assert(
    fc.asyncProperty(uris, async (parts) => {
      expect((await ask(parts.join(''))).contacts).toEqual([parts.join('')]);
    }),
    { seed: 17, numRuns: 100 },
  );
});

test('a carrier’s own trunk group is not taken for a peer connection, and a trunk may have its number in To', async () => {
  const { api, router, phones, ask, contactOf } = await setUp(to('+1425'));
  const from = (group, context) => ({
    to: N,
    headers: { Contact: `<sip:200;tgrp=${group};trunk-context=${context}@192.0.2.9>` },
  });
  const registered = { uri: 'sip:acct77@h', to: N, headers: { 'X-ARM-Peer-Connection': 'Phones' } };
  expect((await ask(from('TG7', 'carrier.example'))).status).toBe(302);
  expect((await ask(from('TG7', '127.0.0.1'))).status).toBe(403);
  expect((await ask(registered)).status).toBe(404);

  await api.put(`/topology/peerCon/${phones.id}`, { numberFrom: 'TO' });
  await router.caughtUp();
  expect(await contactOf(registered)).toBe(`sip:${N}@192.0.2.1`);

  await api.put(`/topology/peerCon/${phones.id}`, { adminState: 'LOCKED' });
  await router.caughtUp();
  expect((await ask(from('Phones', 'carrier.example'))).status).toBe(404);
  expect((await ask(from(phones.id, 'carrier.example'))).status).toBe(302);
});

test('a rule matches a Diversion by its address, and an action can normalize its number', async () => {
  const { contactOf } = await setUp(
    { sipHeaders: [{ name: 'Diversion', value: `<sip:${N}@h>;reason=user-busy` }] },
    { sipHeaders: [{ name: 'Diversion', value: `<sip:${N}@h>` }] },
    { normalization: ['^(\\d{10})$', '+1$1'], action: { srcNormalizationDiversionHeader: true } },
  );
  const diverted = async (Diversion) =>
    decodeURIComponent(await contactOf({ from: '2025550100', headers: { Diversion } }));
  expect(await diverted(`"Lee, Ada" <sip:${N}@h>;counter=1;reason=user-busy`)).toBe('sip:100@192.0.2.1');
  expect(await diverted(`<sip:1@h>;reason=user-busy, <sip:${N}@h>;reason=no-answer`)).toBe(
    'sip:100@192.0.2.2',
  );
  expect(await diverted('"Bo" <sip:2025550111@h>;reason=no-answer, <sip:2025550112@h>')).toBe(
    'sip:100@192.0.2.3?Diversion="Bo" <sip:+12025550111@h>;reason=no-answer, <sip:2025550112@h>',
  );
});

test('a trunk has its transport’s usual port or none, and a registrar’s URI has no user', async () => {
  const { contactOf } = await setUp(
    { ...to('1'), trunk: { transport: 'TLS' } },
    { ...to('2'), trunk: { address: 'sip.example.com', port: null } },
    { requestType: 'REGISTER' },
  );
  expect(await contactOf({ to: '1' })).toBe('sip:1@192.0.2.1:5061;transport=tls');
  expect(await contactOf({ to: '2' })).toBe('sip:2@sip.example.com;transport=udp');
  expect(await contactOf({ method: 'REGISTER', uri: 'sip:example.com' })).toBe('sip:192.0.2.3');
});

test('an unknown sender is listed until a node has its address or a range that holds it', async () => {
  const { api, router, a, b } = await setUp();
  const single = await startPhone('127.0.0.21');
  const inRange = await startPhone('127.0.1.7');
  const askFrom = (phone) => {
    const answer = phone.next();
    phone.socket.send(sipRequest({ port: phone.port, to: '+4420' }), router.sipPort, '127.0.0.1');
    return answer;
  };
  for (const phone of [single, single, inRange]) expect((await askFrom(phone)).status).toBe(403);
  const listed = async () =>
    (await api.get('/ext/unknownSenders')).map(({ address, port, count }) => [address, port, count]).sort();
  await expect.poll(listed).toEqual([
    ['127.0.0.21', single.port, 2],
    ['127.0.1.7', inRange.port, 1],
  ]);

  const pathOf = async ({ id }) =>
    `/topology/routingInterface/${(await api.get('/topology/routingInterface')).find(({ nodeId }) => nodeId === id).id}`;
  expect((await api.send('PUT', await pathOf(a), { sourceAddresses: ['127.0.1.0/33'] })).status).toBe(409);
  await api.put(await pathOf(a), { sourceAddresses: ['127.0.0.21', '127.0.0.0/16'] });
  await api.put(await pathOf(b), { sourceAddresses: ['127.0.1.0/24'] });
  await router.caughtUp();
  expect((await askFrom(single)).contacts[0]).toContain(`@127.0.0.1:${b.port};`);
  expect((await askFrom(inRange)).contacts[0]).toContain('@127.0.0.1:7001;');
  await expect.poll(listed).toEqual([]);
});
