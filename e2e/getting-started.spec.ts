/** docs/getting-started.md, step by step. */
import { startPhone } from '../src/testing/sip.ts';
import { choose, expect, select, signIn, test } from './fixtures.ts';

test.use({ flags: '--empty' });

test('a newcomer builds three sites with two carriers, calls through them, and finds why a call failed', async ({
  page,
  api,
}) => {
  test.slow();
  const form = page.getByRole('dialog');
  const text = (name) => page.getByRole('textbox', { name, exact: true });
  const press = (name) => page.getByRole('button', { name, exact: true }).first().click();
  const go = (path) =>
    page.evaluate(
      (to) => (history.pushState(null, '', to), dispatchEvent(new PopStateEvent('popstate'))),
      path,
    );
  async function create(what, name, fill?) {
    await press(`New ${what}`);
    await text('Name').fill(name);
    await fill?.();
    await press('Create');
    await expect(form).toBeHidden();
  }
  const createRule = (name, called, destinations, more?) =>
    create('rule', name, async () => {
      await form.getByRole('combobox', { name: 'Called number' }).fill(called);
      await page.keyboard.press('Enter');
      for (const [index, destination] of destinations.entries()) {
        if (index > 0) await press('Add a destination');
        await choose(form.getByRole('group', { name: `Step ${index + 1}` }), 'Destination', destination);
      }
      await more?.();
    });

  const phones = { Leeds: await startPhone(), York: await startPhone(), Hull: await startPhone() };
  await signIn(page, '/nodes');
  for (const [name, { port }] of Object.entries(phones))
    await create('node', name, async () => {
      await press('Add an interface');
      await text('Interface name').fill('Core');
      await text('SIP address').fill('127.0.0.1');
      await page.getByLabel('UDP port').fill(String(port));
    });
  await go('/connections');
  for (const to of ['York', 'Hull'])
    await create('connection', `To ${to}`, async () => {
      await choose(page, 'From node', 'Leeds');
      await choose(page, 'To node', to);
    });

  await go('/normalization');
  await create('normalization group', 'UK dialling', async () => {
    await text('Pattern').fill('^0(\\d+)$');
    await text('Replacement').fill('+44$1');
  });
  await go('/voip-peers');
  for (const name of ['Office', 'Aire', 'Humber']) await create('VoIP peer', name);
  await go('/peer-connections');
  for (const [peer, node] of [
    ['Office', 'Leeds'],
    ['Aire', 'York'],
    ['Humber', 'Hull'],
  ])
    await create('peer connection', `${peer} trunk`, async () => {
      await choose(page, 'Node', node);
      await choose(page, 'VoIP peer', peer);
      if (peer === 'Office') await choose(page, 'Called number', 'UK dialling');
    });
  await go('/time-conditions');
  await create('time condition', 'Office hours', async () => {
    await select(page, 'Applies', 'Every day');
    await text('From').fill('09:00');
    await text('Until').fill('17:00');
  });

  await go('/file-repositories');
  await create('file repository', 'Staff');
  await press('Import a file');
  await page.getByLabel('Drop a CSV file or a workbook here').setInputFiles({
    name: 'staff.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from('Name,Extension\nZoë,0100\n'),
  });
  await select(page, 'Extension', 'New property “Extension”');
  await press('Import');
  await expect(form).toContainText('1 added');

  await go('/routing');
  await create('group', 'Calls');
  await createRule('Emergency', '999#', ['Aire', 'Humber'], async () => {
    await form.getByRole('button', { name: /^Quality/ }).click();
    await form.getByRole('checkbox', { name: /emergency/ }).check();
  });
  await createRule('Reception', '100#', ['Office'], () => choose(form, 'Only during', 'Office hours'));
  await createRule('National', '+44', ['Aire']);
  const york = await api.named('/topology/node', 'York');
  const routesAt = async (at) =>
    (await api.post('/routing/testRoute', { srcNode: york.id, destUser: '100', at })).paths.length;
  expect([await routesAt('2030-01-07T10:00:00Z'), await routesAt('2030-01-07T20:00:00Z')]).toEqual([1, 0]);

  const dial = (to) =>
    phones.Leeds.ask(api.sipPort, { to, headers: { 'X-ARM-Peer-Connection': 'Office trunk' } });
  await expect
    .poll(async () => (await dial('01134960000')).contacts)
    .toEqual([expect.stringContaining(`+441134960000@127.0.0.1:${phones.York.port}`)]);
  expect((await dial('999')).contacts).toHaveLength(2);

  await go('/peer-connections');
  await press('More for Aire trunk');
  await page.getByRole('menuitem', { name: 'Lock', exact: true }).click();
  await expect(form).toContainText('would lose');
  await form.getByRole('button', { name: /^Lock/ }).click();
  await expect
    .poll(async () => (await dial('999')).contacts)
    .toEqual([expect.stringContaining(`:${phones.Hull.port}`)]);
  expect((await dial('01134960001')).status).toBeGreaterThanOrEqual(400);

  await go('/calls');
  await page.getByRole('gridcell', { name: /1134960001/ }).click();
  await expect(page.getByRole('list', { name: 'Reasons' })).toContainText(/Aire trunk.*locked by admin/);
  await page.getByRole('link', { name: 'Test this call again' }).click();
  await page.getByRole('tab', { name: /Why/ }).click();
  await expect(page.getByRole('tabpanel')).toContainText(/Aire trunk.*locked/);
});
