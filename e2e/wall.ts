import { expect } from './fixtures.ts';

export const alarmsOn = (page) => page.getByRole('list', { name: 'Alarms' }).getByRole('listitem');

/** With a new display link, which it gives. */
export async function openWall(page, api, query = '', fields = {}) {
  const link = await api.post('/ext/displayLink', { name: 'NOC', ...fields });
  await page.goto(`/wall${query}#key=${link.key}`);
  await expect(page.getByRole('button', { name: /\d+ Critical/ })).toBeVisible();
  return link;
}
