import { startReceiver } from '../src/testing/receivers.ts';
import { expect, expectAccessible, openPage, signIn, test } from './fixtures.ts';

test('a channel is made, delivers an alarm, and its test says what fails', async ({ page, api }) => {
  let closeSlack;
  const slack = await startReceiver('SLACK', (close) => (closeSlack = close));
  await signIn(page, '/alarms');
  await openPage(page, 'Channels');
  await page.getByRole('button', { name: 'New channel' }).click();
  const form = page.getByRole('dialog');
  await form.getByLabel('Name', { exact: true }).fill('On call');
  await form.getByLabel('Sender').fill('half an address');
  await form.getByRole('combobox', { name: 'Type' }).click();
  await page.getByRole('option', { name: 'Slack' }).click();
  await form.getByLabel('URL').fill(slack.fields.url);
  await form.getByLabel('With this text').fill('Lisbon');
  await form.getByLabel('Seconds of delay').fill('0');
  await form.getByRole('button', { name: 'Create' }).click();
  const row = page.getByRole('row', { name: /On call/ });
  await expect(row).toContainText('Nothing sent yet');

  const { id } = await api.post('/externals/alarm', {
    source: 'Lisbon',
    name: 'Link down',
    severity: 'MAJOR',
  });
  await expect(row).toContainText('Working', { timeout: 20_000 });
  expect(slack.taken[0].text).toContain(`${api.url}/alarms?alarm=${id}`);

  await row.getByText('On call').click();
  await expect(form.getByRole('region', { name: 'Deliveries' })).toContainText('Major: Link down at Lisbon');
  closeSlack();
  await form.getByRole('button', { name: 'Send a test' }).click();
  await expect(form.getByRole('alert')).toHaveText('Connecting failed: nothing listens on that port.');
  await expectAccessible(page);
});
