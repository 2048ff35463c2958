import { twoTrunks } from '../src/testing/sip.ts';
import { expect, expectAccessible, goInPlace, openPage, signIn, test } from './fixtures.ts';

test.use({ flags: '--empty', timezoneId: 'Asia/Tokyo' });

const button = (scope, name) => scope.getByRole('button', { name, exact: true });
const rowOf = (page, text) => page.getByRole('row').filter({ hasText: text });

/** A network, and a call that has taken the trunk “First”. */
async function withCall(api) {
  const network = await twoTrunks(api);
  let count = 0;
  const ask = () => network.a.ask(api.sipPort, { to: '+4420', id: `call-${++count}` });
  await expect.poll(async () => (await ask()).contacts?.length).toBe(2);
  const isStored = ({ sessionId }) => sessionId === `call-${count}`;
  await expect.poll(async () => (await api.get('/calls')).calls.some(isStored)).toBe(true);
  return { ...network, sessionId: `call-${count}` };
}

test('a trunk is taken out tonight in four clicks from the dashboard, with the impact shown first', async ({
  page,
  api,
}) => {
  const { first } = await withCall(api);
  await signIn(page);
  await openPage(page, 'Peer connections');
  await button(page, 'More for First').click();
  await page.getByRole('menuitem', { name: 'Plan maintenance…' }).click();
  const form = page.getByRole('dialog', { name: 'New maintenance window' });
  await expect(form).toContainText(/1 of the last \d+ calls? would change route/);
  await expectAccessible(page);
  await button(form, 'Create').click();
  await expect(form).toBeHidden();

  const [window] = await api.get('/ext/maintenance');
  expect(window).toMatchObject({ peerConnectionIds: [first.id], lock: true, timeZone: 'Asia/Tokyo' });
  // 23:00 in Tokyo, or midnight once that has passed.
  expect(window.from).toMatch(/T1[45]:00:00/);
  await openPage(page, 'Maintenance');
  await expect(rowOf(page, 'First')).toContainText('Upcoming');
});

test('a window shows everywhere once it starts, counts the calls that are up, and can be ended', async ({
  page,
  api,
}) => {
  const { first, sessionId } = await withCall(api);
  await api.put(`/topology/peerCon/${first.id}`, { voipPeerId: (await api.peer('Carrier')).id });
  await signIn(page, '/peer-connections');
  const inSeconds = (seconds) => new Date(Date.now() + seconds * 1000).toISOString();
  const times = { from: inSeconds(1), until: inSeconds(3600) };
  await api.post('/ext/maintenance', {
    name: 'Upgrade',
    ...times,
    peerConnectionIds: [first.id],
    lock: true,
  });
  await expect(rowOf(page, 'First')).toContainText('In maintenance');
  await goInPlace(page, `/peer-connections/${first.id}`);
  await expect(page.getByRole('region', { name: 'Details' })).toContainText(
    /Upgrade.*Locked until.*Ends not reported/,
  );
  await goInPlace(page, '/map');
  await expect(page.getByRole('application')).toContainText('In maintenance');
  await goInPlace(page, '/routing');
  await expect(page.getByText('1 of 2 usable')).toBeVisible();

  const now = Date.now() / 1000;
  await api.post('/ext/calls/attempts', [{ sessionId, setupTime: now - 2, connectTime: now - 1 }]);
  await openPage(page, 'Maintenance');
  await expect(rowOf(page, 'Upgrade')).toContainText(/Under way.*1 call up/);
  await expectAccessible(page);
  await button(page, 'End now').click();
  await expect(rowOf(page, 'Upgrade')).toContainText('Over');
  await openPage(page, 'Peer connections');
  await expect(rowOf(page, 'First')).not.toContainText('maintenance');
});
