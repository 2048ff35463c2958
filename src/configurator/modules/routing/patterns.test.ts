import { expect, test } from 'vitest';
import { startConfigurator } from '../../../testing/configurator.ts';

const patterns = (...values) => ({ attributes: values.map((value) => ({ type: 'REGEX', value })) });

async function office() {
  const api = await startConfigurator();
  const node = await api.node('Seattle');
  const group = await api.group('All');
  const call = (fields) => api.post('/routing/testRoute', { srcNode: node.id, ...fields });
  return { api, node, group, call };
}

test('a rule matches the called and the calling number by patterns', async () => {
  const { api, group, call } = await office();
  const rule = await api.rule('Local', group, {
    destRRAttr: patterns('^\\+1(425|206)\\d{7}$'),
    sourceRRAttr: patterns('^\\d{4}$'),
  });
  expect((await call({ destUser: '+12065550100', srcUser: '4100' })).discardingByRoutingRule).toBe(rule.id);
  expect((await call({ destUser: '+12065550100', srcUser: '410' })).trace[0].description).toBe(
    'The calling number does not match /^\\d{4}$/.',
  );
});

test('test route says that a pattern ran out of steps', async () => {
  const { api, group, call } = await office();
  await api.rule('Slow', group, { destRRAttr: patterns('^(\\d+)+\\1$') });
  expect((await call({ destUser: `${'1'.repeat(60)}x` })).description).toBe(
    'No rule matches this call. Matching /^(\\d+)+\\1$/ ran out of steps, which counts as no match.',
  );
});

test('a broken pattern, a prefix as long as a pattern may be, and a group of patterns are refused', async () => {
  const { api, group } = await office();
  const long = '1'.repeat(300);
  await expect(api.rule('A', group, { destRRAttr: patterns('^(1') })).rejects.toThrow('is never closed');
  await expect(api.rule('B', group, { destRRAttr: { attributes: [{ value: long }] } })).rejects.toThrow(
    '255',
  );
  await api.rule('C', group, { destRRAttr: patterns(long) });
  const { status } = await api.send('POST', '/routing/attributeGroup', { name: 'D', type: 'REGEX' });
  expect(status).toBe(409);
});

test('firstMatch is stored, and holds in both testers and for a call', async () => {
  const { api, node, group, call } = await office();
  const normalizationAttrs = [
    { regEx: '^(911)$', replacement: '$1' },
    { regEx: '^(\\d{3})$', replacement: '+12025550$1' },
  ];
  const plan = await api.post('/normalization/group', { groupName: 'Dial plan', normalizationAttrs });
  const tested = () => api.post(`/normalization/group/${plan.id}/test`, { testString: '911' });
  expect((await tested()).result).toBe('+12025550911');

  await api.put(`/normalization/group/${plan.id}`, { firstMatch: true });
  const stopped = { result: '911', results: [{ regEx: '^(911)$', result: '911' }] };
  expect(await tested()).toEqual(stopped);
  expect(
    await api.post('/normalization/group/test', { testString: '911', normalizationAttrs, firstMatch: true }),
  ).toEqual(stopped);
  await api.rule('Out', group, { actions: [{ nodeId: node.id, destNormalizationGroupId: plan.id }] });
  expect((await call({ destUser: '911' })).paths[0].destUser).toBe('911');
  expect((await call({ destUser: '142' })).paths[0].destUser).toBe('+12025550142');
});
