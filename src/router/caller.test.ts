import { expect, test } from 'vitest';
import { prefixes } from '../testing/client.ts';
import { startConfigurator } from '../testing/configurator.ts';
import { callsOnceThereAre, startTestRouter } from '../testing/router.ts';
import { callerRules, nodeWithPhone } from '../testing/sip.ts';

const C = '+12025550100';
const ANONYMOUS = '<sip:anonymous@anonymous.invalid>';
const REAL = `<sip:${C}@example.com>`;

async function setUp() {
  const api = await startConfigurator();
  const node = await nodeWithPhone(api, 'A');
  const trunk = await api.trunk('Carrier', node, { address: '192.0.2.5' });
  const group = await callerRules(api, trunk);
  const router = await startTestRouter(api);
  return { api, node, trunk, group, router, ask: (request) => node.ask(router.sipPort, request) };
}

const headersOf = ({ contacts }) =>
  Object.fromEntries(new URLSearchParams(contacts[0].split('?')[1]?.replaceAll('+', '%2B')));

test('a caller is hidden, revealed, normalized or masked as the rule says', async () => {
  const { ask } = await setUp();
  const revealed = { From: REAL, Privacy: 'none', Priority: 'emergency' };
  const PAI = 'P-Asserted-Identity';
  for (const [to, From, others, expected] of [
    ['7', `"Ada" ${REAL}`, {}, { From: ANONYMOUS, [PAI]: REAL, Privacy: 'id' }],
    ['7', `"Ada" ${ANONYMOUS}`, { [PAI]: REAL }, { From: ANONYMOUS, Privacy: 'id' }],
    ['7', ANONYMOUS, {}, { Privacy: 'id' }],
    ['911', ANONYMOUS, { [PAI]: REAL }, revealed],
    ['911', ANONYMOUS, { 'P-Preferred-Identity': REAL }, revealed],
    ...['Restricted', 'unavailable', 'Unknown', 'private', '0000000000'].map((word) => [
      '911',
      `<sip:${word}@example.com>`,
      { [PAI]: REAL },
      revealed,
    ]),
    ['911', ANONYMOUS, { [PAI]: `<sip:ada@example.com>, <tel:${C}>` }, revealed],
    ['911', ANONYMOUS, { [PAI]: `<tel:${C}>`, 'p-asserted-identity': '<sip:ada@example.com>' }, revealed],
    ['911', '<sip:200@example.com>', { [PAI]: REAL }, { Privacy: 'none', Priority: 'emergency' }],
    ['8', '"Ada Lee" <sip:2025550100@example.com>', {}, { From: `"Ada Lee" ${REAL}` }],
    [
      '6',
      `"Ada" ${REAL}`,
      { [PAI]: `"Ada" ${REAL}` },
      { From: '<sip:+15550100@example.com>', [PAI]: '<sip:+15550100@example.com>' },
    ],
  ]) {
    const response = await ask({ to, headers: { From: `${From};tag=1`, ...others } });
    expect(headersOf(response), `${to} from ${From} ${JSON.stringify(others)}`).toEqual(expected);
  }
});

test('an emergency URN takes the emergency rules that fit its origin, whatever numbers they name', async () => {
  const { api, node, group, router, ask } = await setUp();
  const other = await nodeWithPhone(api, 'B');
  const local = await api.trunk('Local', other, { address: '192.0.2.6' });
  const fields = { prevRRId: -1, actions: [{ peerConnectionId: local.id }] };
  await api.rule('Europe', group, {
    ...fields,
    isEmergency: true,
    sourceNodes: [other.id],
    destRRAttr: prefixes('11x(9)', '112#'),
  });
  await api.rule('Bar all', group, { prevRRId: -1 });
  const rewrite = await api.post('/normalization/group', {
    name: 'All',
    normalizationAttrs: [{ regExp: '^(.*)$', replacement: '+1$1' }],
  });
  await api.put('/configuration/normalization', { destNormalization: rewrite.id });
  await router.caughtUp();

  const urisOf = ({ contacts }) => contacts.map((uri) => uri.split(';')[0]);
  for (const uri of ['urn:service:sos', 'URN:Service:SOS.police', 'urn:service:sos.country-specific.xx.a']) {
    const request = { uri, headers: { To: `<${uri}>` } };
    const response = await ask(request);
    expect(urisOf(response)).toEqual(['sip:911@192.0.2.5:5060']);
    expect(headersOf(response).Priority).toBe('emergency');
    expect(urisOf(await other.ask(router.sipPort, request))).toEqual(['sip:112@192.0.2.6:5060']);
  }
  for (const uri of ['urn:service:counseling', 'urn:service:sosa'])
    expect((await ask({ uri })).status).toBe(416);
  const tested = await api.post('/routing/testRoute', { srcNode: node.id, destUser: 'urn:service:sos' });
  expect(tested.paths).toMatchObject([{ destUser: '911' }]);
  await callsOnceThereAre(api, 6);
});

test('an INVITE with a new branch is routed anew, and one with the same branch gets the same answer', async () => {
  const { api, node, trunk, router, ask } = await setUp();
  const invite = (branch) => ({
    to: '8',
    id: 'same-call',
    headers: { Via: `SIP/2.0/UDP 127.0.0.1:${node.port};branch=z9hG4bK${branch}` },
  });
  expect((await ask(invite('first'))).status).toBe(302);
  await api.put(`/topology/peerCon/${trunk.id}`, { adminState: 'LOCKED' });
  await router.caughtUp();
  expect((await ask(invite('second'))).status).toBe(404);
  expect((await ask(invite('first'))).status).toBe(302);
  expect((await ask({ ...invite('first'), method: 'CANCEL' })).status).toBe(200);
  expect((await ask({ ...invite('third'), method: 'CANCEL' })).status).toBe(481);
});
