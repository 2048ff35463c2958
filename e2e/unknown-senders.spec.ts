import { sipRequest, startPhone } from '../src/testing/sip.ts';
import { choose, expect, expectAccessible, signIn, test } from './fixtures.ts';

test.use({ flags: '--empty' });

test('equipment that was refused is listed, and is then added to a node', async ({ page, api }) => {
  await api.node('Leeds');
  const phone = await startPhone('127.0.0.21');
  async function statusOfCall() {
    const answer = phone.next();
    phone.socket.send(sipRequest({ port: phone.port }), api.sipPort, '127.0.0.1');
    return (await answer).status;
  }
  expect(await statusOfCall()).toBe(403);

  await signIn(page, '/nodes');
  await page.getByRole('button', { name: '1 unknown sender' }).click();
  await expect(page.getByRole('dialog')).toContainText('127.0.0.21');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Add to a node…' }).click();
  await choose(page, 'Node', 'Leeds');
  await page.getByRole('button', { name: 'Add', exact: true }).click();
  await expect.poll(statusOfCall).toBe(404);
});
