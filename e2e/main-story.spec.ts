import {
  centreOf,
  choose,
  drag,
  drawWire,
  expect,
  onMap,
  openPage,
  signIn,
  test,
  UNREACHABLE,
} from './fixtures.ts';

const MOBILE = '+447700900123';

for (const [way, words] of [
  ['direct', 'on its own server'],
  ['relay', 'in front of a server that keeps to the guide'],
  ['oddRelay', 'in front of a server that wraps lists and numbers its enums'],
])
  test.describe(words, () => {
    const isDirect = way === 'direct';
    test.use({ way, flags: isDirect ? '' : '--strict-api' });

    test('an administrator runs the network in the browser, and a crash loses none of it', async ({
      page,
      api,
      expectedErrors,
    }) => {
      const firstRoute = page.getByRole('list', { name: 'Routes' }).getByRole('listitem').first();
      async function testTheMobile() {
        await openPage(page, 'Test route');
        await choose(page, 'Coming from', 'New York');
        await page.getByLabel('Called number').fill(MOBILE);
        await page.getByRole('button', { name: 'Test', exact: true }).click();
      }

      if (!isDirect) expectedErrors.push(/status of 404/);
      await signIn(page, '/map');
      const before = await api.named('/topology/node', 'Paris');
      const paris = await centreOf(onMap(page, 'Node Paris'));
      await drag(page, paris, { x: paris.x + 40, y: paris.y - 50 });
      // The guide's own replies have no places, so there a node cannot be moved.
      if (isDirect)
        await expect
          .poll(async () => (await api.named('/topology/node', 'Paris')).y)
          .toBeLessThan(before.y - 50);
      const moved = await api.named('/topology/node', 'Paris');

      await drawWire(page, onMap(page, 'Node Toronto'), onMap(page, 'Node London'));
      await expect(onMap(page, 'Connection Toronto – London')).toBeVisible();

      await testTheMobile();
      await expect(firstRoute).toContainText('Albion Telecom (London)');
      await expect(firstRoute).toContainText('New York → London');

      await openPage(page, 'Rules');
      await page.getByRole('button', { name: 'Collapse Emergency' }).click();
      await page.getByRole('button', { name: 'Collapse Our offices' }).click();
      await drag(
        page,
        page.getByRole('button', { name: 'Move UK mobiles' }),
        page.getByRole('button', { name: 'Move United Kingdom' }),
      );
      await expect(page.getByRole('row', { name: 'UK mobiles' }).getByRole('cell').nth(1)).toHaveText('1');
      await expect.poll(async () => (await api.named('/routing/routingRule', 'UK mobiles')).priority).toBe(1);

      await testTheMobile();
      await expect(firstRoute).toContainText('Rhein Carrier (Frankfurt)');
      await expect(firstRoute).toContainText('New York → London → Frankfurt');

      await openPage(page, 'Active alarms');
      const alarm = page.getByRole('row', { name: /Power supply failed/ });
      await alarm.getByRole('button', { name: 'Acknowledge' }).click();
      await expect(alarm).toContainText(isDirect ? 'admin' : 'Acknowledged');

      expectedErrors.push(UNREACHABLE, /status of 502/);
      await api.kill();
      await api.restart();
      await page.reload();
      await expect(alarm).toContainText(isDirect ? 'admin' : 'Acknowledged');

      await openPage(page, 'Journal');
      for (const deed of [
        ...(isDirect ? ['Moved node “Paris”'] : []),
        'Created connection “Toronto – London”',
        'Moved routing rule “UK mobiles”',
        'Acknowledged alarm “Power supply failed”',
      ]) {
        await expect(page.getByRole('row', { name: deed })).toContainText('admin');
      }
      await page.getByText('Moved routing rule “UK mobiles”').click();
      await expect(page.getByRole('complementary')).toContainText(isDirect ? 'Position2 → 1' : 'admin');

      await testTheMobile();
      await expect(firstRoute).toContainText('Rhein Carrier (Frankfurt)');
      await openPage(page, 'Map');
      await expect(onMap(page, 'Connection Toronto – London')).toBeVisible();
      if (isDirect)
        expect(await api.named('/topology/node', 'Paris')).toMatchObject({ x: moved.x, y: moved.y });
    });
  });

test('a script does the same over plain HTTP with Basic', async ({ api }) => {
  const [toronto, london, newYork] = await Promise.all(
    ['Toronto', 'London', 'New York'].map((name) => api.named('/topology/node', name)),
  );
  async function firstExit() {
    const { paths } = await api.post('/routing/testRoute', { srcNode: newYork.id, destUser: MOBILE });
    return (await api.get(`/topology/peerCon/${paths[0].destPeerConnection}`)).name;
  }

  await api.put('/topology/node/location', [{ id: toronto.id, x: 11, y: 22 }]);
  const connection = await api.connect(toronto, london, { name: 'Atlantic spare' });
  expect(await firstExit()).toBe('Albion Telecom (London)');
  const [mobiles, all] = await Promise.all(
    ['UK mobiles', 'United Kingdom'].map((name) => api.named('/routing/routingRule', name)),
  );
  await api.put(`/routing/routingRule/${mobiles.id}`, { prevRRId: -1, nextRRId: all.id });
  expect(await firstExit()).toBe('Rhein Carrier (Frankfurt)');
  const alarm = await api.named('/alarms/active', 'Power supply failed');
  await api.put(`/alarms/active/${alarm.id}`, { isAcknowledged: true });

  await api.kill();
  await api.restart();

  expect(await api.get(`/topology/node/${toronto.id}`)).toMatchObject({ x: 11, y: 22 });
  expect(await api.get(`/topology/connection/${connection.id}`)).toEqual(connection);
  expect(await firstExit()).toBe('Rhein Carrier (Frankfurt)');
  expect(await api.get(`/alarms/active/${alarm.id}`)).toMatchObject({
    isAcknowledged: true,
    acknowledgedBy: 'admin',
  });
  expect(
    (await api.journal()).filter(({ operator }) => operator === 'admin').map(({ action }) => action),
  ).toEqual(['ACKNOWLEDGE_ALARM', 'MOVE_ROUTING_RULE', 'CREATE_CONNECTION', 'MOVE_NODE']);
});
