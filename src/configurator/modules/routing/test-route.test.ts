import { expect, test } from 'vitest';
import { prefixes } from '../../../testing/client.ts';
import { startConfigurator } from '../../../testing/configurator.ts';

/** A and C are joined directly at a high weight, and through B at a low one. */
async function triangle() {
  const api = await startConfigurator();
  const a = await api.node('A');
  const b = await api.node('B');
  const c = await api.node('C');
  const ab = await api.connect(a, b, { weight: 10 });
  const bc = await api.connect(b, c, { weight: 10 });
  const ac = await api.connect(a, c, { weight: 30 });
  const pbx = await api.trunk('PBX', a);
  const carrier = await api.trunk('Carrier', c);
  const group = await api.group('All');
  const rule = await api.rule('UK', group, {
    sourcePcons: [pbx.id],
    destRRAttr: prefixes('+44'),
    actions: [{ nodeId: c.id, peerConnectionId: carrier.id }],
  });
  const call = (fields = {}) =>
    api.post('/routing/testRoute', { srcPeerConnection: pbx.id, destUser: '+4420', ...fields });
  const hops = async (fields?) =>
    (await call(fields)).paths.map(({ edges }) => edges.map(({ connectionId }) => connectionId));
  return { api, a, b, c, ab, bc, ac, pbx, carrier, group, rule, call, hops };
}

test('paths come cheapest first, in the shape that the guide gives', async () => {
  const { a, b, c, ab, bc, ac, carrier, rule, call, hops } = await triangle();
  const answer = await call();
  expect(answer).toMatchObject({ srcNode: a.id, httpResponse: 200, discardingByRoutingRule: -1 });
  expect(answer.paths[0]).toMatchObject({
    destNode: c.id,
    destPeerConnection: carrier.id,
    routingRuleID: rule.id,
    routingRuleAction: rule.actions[0].id,
    edges: [
      { connSrcNode: a.id, connDestNode: b.id, connectionId: ab.id },
      { connSrcNode: b.id, connDestNode: c.id, connectionId: bc.id },
    ],
  });
  expect(await hops()).toEqual([[ab.id, bc.id], [ac.id]]);
  expect(await hops({ maxRoutesPerDestination: 1 })).toEqual([[ab.id, bc.id]]);
});

test('a change takes effect on the next call', async () => {
  const { api, b, ac, pbx, carrier, call, hops } = await triangle();
  await api.put(`/topology/node/${b.id}/lock`, { lock: 1 });
  expect(await hops()).toEqual([[ac.id]]);
  await api.put(`/topology/peerCon/${carrier.id}/lock`, { lock: 'LOCKED_INCOMING' });
  expect(await hops()).toEqual([[ac.id]]);
  await api.put(`/topology/peerCon/${carrier.id}/lock`, { lock: 'LOCKED_OUTGOING' });
  expect(await call()).toMatchObject({ httpResponse: 404, paths: [] });
  await api.put(`/topology/peerCon/${pbx.id}/lock`, { lock: 'LOCKED_INCOMING' });
  expect((await call()).description).toBe('Peer connection “PBX” is locked for incoming calls.');
});

test('origin and prefix must both match, and a discard ends the search', async () => {
  const { api, a, group, call, hops } = await triangle();
  expect(await hops({ destUser: '+33' })).toEqual([]);
  expect(await hops({ srcPeerConnection: undefined, srcNode: a.id })).toEqual([]);
  const block = await api.rule('Block', group, { prevRRId: -1, actions: [], discard: true, sipReason: 403 });
  expect(await call()).toMatchObject({
    httpResponse: 404,
    paths: [],
    discardingByRoutingRule: block.id,
    sipReason: 403,
  });
});
