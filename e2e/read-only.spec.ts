import { rootCertificates } from 'node:tls';
import { sections } from '../src/console/app/sections.ts';
import { kindFacts, kinds } from '../src/contract/kinds.ts';
import { freePort } from '../src/testing/free-port.ts';
import { expect, expectAccessible, goInPlace, signIn, test } from './fixtures.ts';

const INPUTS = 'input, textarea, select, [role="combobox"]';
const disabledInputs = (page) => page.locator(`:is(${INPUTS}):is(:disabled, [aria-disabled="true"])`);

/** The fields of the open form, as labels and values. */
const fieldsIn = (page) =>
  page
    .getByRole('dialog')
    .locator('dl')
    .evaluateAll((all) => all.map((one) => `${one.firstChild.textContent}: ${one.lastChild.textContent}`));

/** One item of each kind that the sample has none of. */
async function completeSample(api) {
  const name = 'Spare';
  const host = '127.0.0.1';
  const port = await freePort();
  const params = [{ name: 'url', value: `http://${host}:${port}` }];
  for (const [path, draft] of Object.entries({
    '/topology/nodeArchive': { serialId: '42', password: 'x' },
    '/identity/server': { name, host, port },
    '/ext/entraTenant': {
      name,
      tenantId: 'spare',
      clientId: crypto.randomUUID(),
      clientSecret: 'x',
      loginUrl: `http://${host}:${port}`,
      graphUrl: `http://${host}:${port}`,
    },
    '/identity/fileRepository': { name },
    '/numberPortability/implementation': { name, numberPortabilityAgentType: 1, params },
    '/server/group': { name },
    '/ext/channel': { name, type: 'SLACK', url: `http://${host}:${port}`, enabled: false },
    '/externals/syslog': { host, port },
    '/externals/snmp/target': { host, port, community: 'public' },
    '/ext/snmp/trapCredential': { name, community: 'public' },
    '/ext/certificate': { alias: name, value: rootCertificates[0] },
    '/ntpServer': { serverName: name, address: host, port },
  }))
    await api.post(path, draft);
}

test.beforeEach(({ api }) => api.signedInAs('MONITOR'));

test('a monitor meets no disabled input on any page', async ({ page }) => {
  await signIn(page, '/nodes', 'MONITOR');
  for (const { path, title, needs, isBare } of sections.flatMap(({ pages }) => pages)) {
    if (isBare || (needs && needs.role !== 'MONITOR')) continue;
    const before = await page.title();
    await goInPlace(page, path.replace(':id', '1'));
    await expect(page, title).not.toHaveTitle(before);
    await expect(page.getByRole('progressbar')).toHaveCount(0);
    await expect(disabledInputs(page), title).toHaveCount(0);
  }
});

test('a monitor reads the form of every kind as text', async ({ page, api }) => {
  test.slow();
  await completeSample(api);
  await signIn(page, '/', 'MONITOR');
  const form = page.getByRole('dialog');
  const shown = {};
  for (const kind of kinds) {
    const { path, role, page: own } = kindFacts(kind);
    // The licence's form is only for entering a key, and a journal entry has none.
    if (!own || role || ['licence', 'journalEntry'].includes(kind)) continue;
    const reply = await api.get(path);
    const items = kind === 'user' ? reply.users : reply;
    await goInPlace(page, `${own.path}?edit=${Array.isArray(items) ? `${kind}-${items[0].id}` : kind}`);
    await expect(form.getByRole('definition').first(), kind).toBeVisible();
    await expect(disabledInputs(page), kind).toHaveCount(0);
    // The form's own inputs have names. Those that search a list or try a number have none.
    await expect(form.locator(`:is(${INPUTS})[name]`), kind).toHaveCount(0);
    shown[kind] = await fieldsIn(page);
    await page.keyboard.press('Escape');
    await expect(form).toBeHidden();
  }
  expect(shown.timeCondition[0]).toMatch(/^Applies: .*\d\d:\d\d/);
  expect(shown.snmpTarget).toContain('Community: Set');
  expect(shown.analyticsSettings).toContain('Password: Not set');
  expect(shown.ldapServer).toContain('Sign in as: Not set');

  const rule = await api.named('/routing/routingRule', 'France');
  await goInPlace(page, `/routing?edit=routingRule-${rule.id}`);
  const conditions = form.getByRole('region', { name: 'Which calls' });
  await expect(conditions.getByRole('term')).toHaveText(['Called number']);
  await expect(conditions.getByRole('definition')).toHaveText(['+33']);
  await expectAccessible(page);
  await form.getByRole('group', { name: 'Step 1' }).getByRole('link').first().click();
  await expect(page).toHaveURL(/\/(peer-connections|voip-peers)\/\d+/);
});
