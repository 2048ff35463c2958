import {
  acceptLocks,
  choose,
  expect,
  expectAccessible,
  openPage,
  REFUSED,
  signIn,
  test,
} from './fixtures.ts';

test('several nodes are locked and deleted at once, with a result for each', async ({
  page,
  api,
  expectedErrors,
}) => {
  // The preview of a delete that cannot be made is refused.
  expectedErrors.push(REFUSED);
  await api.node('Leeds');
  await signIn(page, '/nodes');
  for (const name of ['Leeds', 'London']) await page.getByRole('row', { name }).getByRole('checkbox').check();
  await page.reload();
  await page.getByRole('button', { name: 'Lock', exact: true }).click();
  await acceptLocks(page);
  await expect(page.getByRole('row', { name: 'Locked' })).toHaveCount(2);
  await page.getByRole('button', { name: 'Delete' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
  const results = page.getByRole('dialog', { name: 'Deleted 1 of 2' });
  await expect(results.getByRole('listitem')).toHaveText([
    /^LondonNode “London” is in use by saved call .*, routing rule “Emergency from London”/,
    'LeedsDeleted.',
  ]);
  await results.getByRole('button', { name: 'Close' }).click();
  await expect(page.getByRole('row', { name: 'Leeds' })).toBeHidden();
});

test.describe('starting with nothing', () => {
  test.use({ flags: '--empty' });

  test('each list creates its own kind', async ({ page, api }) => {
    const text = (name) => page.getByRole('textbox', { name, exact: true });
    async function create(list, name, fill) {
      await openPage(page, list);
      await expect(page.getByRole('heading', { level: 1 })).toHaveText(list);
      await page.getByRole('button', { name: /^New / }).click();
      await page.getByRole('textbox').first().fill(name);
      await fill?.();
      await page.getByRole('button', { name: 'Create' }).click();
      await expect(page.getByRole('row', { name })).toBeVisible();
    }
    await api.node('York');
    await signIn(page, '/map');
    await create('Nodes', 'Leeds', async () => {
      await page.getByRole('button', { name: 'Add an interface' }).click();
      await text('Interface name').fill('Core');
      await text('SIP address').fill('192.0.2.300');
      await page.keyboard.press('Tab');
      await expect(text('SIP address')).toHaveAccessibleDescription(/Must be an IP address/);
      await expectAccessible(page);
      await text('SIP address').fill('192.0.2.3');
    });
    await create('VoIP peers', 'Carrier');
    await create('Peer connections', 'Main trunk', async () => {
      await choose(page, 'Node', 'Leeds');
      await choose(page, 'Routing interface', 'Core');
      await choose(page, 'VoIP peer', 'Carrier');
    });
    await create('Connections', 'Pennines', async () => {
      await choose(page, 'From node', 'Leeds');
      await choose(page, 'To node', 'York');
    });
    await create('Resource groups', 'North', () => choose(page, 'Members', 'York'));
    await create('Node archive', '4711', () => page.getByLabel('Device password').fill('secret'));
    expect(await api.get('/topology/peerCon')).toMatchObject([
      { nodeName: 'Leeds', routingInterface: 1, voipPeerId: 1 },
    ]);
    expect(await api.get('/topology/group')).toMatchObject([{ elements: [1] }]);

    await page.getByRole('button', { name: 'More for 4711' }).click();
    await page.getByRole('menuitem', { name: 'Delete' }).click();
    await page.getByRole('button', { name: 'Delete' }).click();
    await expect(page.getByRole('heading', { name: 'No archived nodes yet' })).toBeVisible();
  });
});
