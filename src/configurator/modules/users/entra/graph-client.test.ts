import { expect, test } from 'vitest';
import { withTenant } from '../../../../testing/entra.ts';
import { graphError } from '../../../../testing/graph.ts';
import { startWebServer } from '../../../../testing/web-server.ts';

const TEST = '/ext/entraTenant/test';
const throttled = (status, seconds) =>
  graphError(status, 'TooManyRequests', 'Slow down.', { 'retry-after': seconds });

test('a test shows a few users, or names the step that fails', async () => {
  const { api, graph, settings, id, ids } = await withTenant();
  graph.add('Off', { accountEnabled: false });
  for (const name of 'ABCDEFG') graph.add(name, { department: 'Sales' });
  const { users } = await api.post(TEST, { ...settings, id, clientSecret: undefined });
  expect(users).toEqual(
    ['A', 'B', 'C', 'D', 'E'].map((name) => ({
      name,
      values: [{ propertyId: ids.Department, value: 'Sales' }],
    })),
  );

  await expect(api.post(TEST, { ...settings, clientSecret: 'wrong' })).rejects.toThrow(
    'Getting a token failed: it answered 401, AADSTS7000215: Invalid client secret provided."',
  );
  graph.hasConsent = false;
  await expect(api.post(TEST, settings)).rejects.toThrow(/Checking the permission failed.*User\.Read\.All/);
  graph.intercept = () => [200, '<html>'];
  await expect(api.post(TEST, settings)).rejects.toThrow('Reading users failed: its answer is not');
});

test('the stored secret goes to no other address', async () => {
  const { api, settings, id, path } = await withTenant();
  const other = await startWebServer(() => [500, '']);
  for (const field of ['loginUrl', 'graphUrl']) {
    const moved = { ...settings, clientSecret: undefined, [field]: other.url };
    await expect(api.post(TEST, { ...moved, id })).rejects.toThrow('Enter the client secret again');
    await expect(api.put(path, moved)).rejects.toThrow('Enter the client secret again');
  }
  expect(other.requests).toEqual([]);
});

test.each(['@odata.nextLink', '@odata.deltaLink'])('an %s to another origin is refused', async (link) => {
  const { graph, sync, names } = await withTenant();
  const other = await startWebServer(() => [500, '']);
  graph.intercept = () => [
    200,
    { value: [{ id: '1', displayName: 'Ada' }], [link]: `${other.url}/v1.0/users/delta` },
  ];
  expect((await sync()).error).toContain('a link that leads away from');
  expect([await names(), other.requests]).toEqual([[], []]);
});

test('a read outlasts its token, and waits when it is throttled', async () => {
  const { graph, sync } = await withTenant(['Ada', 'Bo', 'Cy', 'Di', 'Ed']);
  const steps = [
    () => undefined,
    graph.expireTokens,
    () => undefined,
    () => throttled(429, '1'),
    () => throttled(503, '0'),
  ];
  graph.intercept = () => steps.shift()?.();
  expect((await sync()).description).toContain('5 added');
  expect(graph.requests.filter(({ url }) => url.pathname.endsWith('/token'))).toHaveLength(2);
  expect(graph.fullReads()).toBe(1);
});

test('waiting and paging have their limits', async () => {
  const { graph, settings, sync } = await withTenant();
  graph.intercept = () => throttled(429, '0');
  expect((await sync()).error).toContain('it answered 429');
  expect(graph.fullReads()).toBe(6);
  graph.intercept = () => throttled(503, '3600');
  expect((await sync()).error).toContain('a wait of 3600 seconds, and the limit is 120');
  graph.intercept = () => [200, { value: [], '@odata.nextLink': `${settings.graphUrl}/v1.0/users/delta` }];
  expect((await sync()).error).toContain('1,000 pages in a row');
  graph.intercept = () => [200, { value: [] }];
  expect((await sync()).error).toContain('neither a next link nor a delta link');
});
