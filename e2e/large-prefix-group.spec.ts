import { expect, openPage, signIn, test } from './fixtures.ts';

/** A group, and a rule that uses it beside a prefix of its own. */
async function addGroupAndRule(api, size) {
  const values = Array.from({ length: size }, (_, index) => `+999${1_000_000 + index}`);
  const group = await api.post('/routing/attributeGroup', { name: 'Ported numbers', values });
  const rule = await api.named('/routing/routingRule', 'France');
  await api.put(`/routing/routingRule/${rule.id}`, {
    destRRAttr: { attributeGroups: [group.id], attributes: [{ type: 'PREFIX', value: '+33987' }] },
  });
  return { group, rule };
}

/** Counts what the page reads from the API, after decompression. The stream of events never ends, and is left out. */
function countBytes(page) {
  const sizes: Promise<number>[] = [];
  page.on('requestfinished', (request) => {
    if (request.url().includes('/ARM/v1/'))
      sizes.push(request.response().then(async (response) => (await response.body()).length));
  });
  return async () => (await Promise.all(sizes)).reduce((sum, size) => sum + size, 0);
}

async function findRulesByPrefixAndGroup(page) {
  const search = page.getByRole('searchbox', { name: 'Search rules' });
  const rule = (name) => page.getByRole('button', { name: `More for ${name}`, exact: true });
  for (const text of ['+33987', 'Ported numbers', '+999 100 0020 55']) {
    await search.fill('');
    await expect(rule('Emergency')).toBeVisible();
    await search.fill(text);
    await expect(rule('Emergency')).toBeHidden();
    await expect(rule('France')).toBeVisible();
  }
}

test('pages that need only names or counts do not read a large group’s prefixes', async ({ page, api }) => {
  const { group } = await addGroupAndRule(api, 100_000);
  const bytesRead = countBytes(page);
  await signIn(page, '/routing');
  await findRulesByPrefixAndGroup(page);

  await page.getByRole('row', { name: 'France', exact: true }).getByRole('link').click();
  await page.getByRole('button', { name: 'Edit' }).click();
  await expect(page.getByRole('button', { name: 'Ported numbers' })).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();

  await openPage(page, 'Policy Studio');
  await expect(page.getByRole('heading', { name: 'Policy Studio' })).toBeVisible();
  await openPage(page, 'Prefix groups');
  await expect(page.getByRole('row', { name: /Ported numbers/ })).toContainText(
    /100,?000.*\+9991000000, \+9991000001/,
  );

  // The group alone is 1.4 MB. The sample network is read once or twice, as the stream of events opens.
  expect(await bytesRead()).toBeGreaterThan(5000);
  expect(await bytesRead()).toBeLessThan(500_000);

  await api.put(`/routing/attributeGroup/${group.id}`, { name: 'Renamed', values: ['+1'] });
  await expect(page.getByRole('row', { name: /Renamed/ })).toContainText('+1');
  await openPage(page, 'Rules');
  await page.getByRole('searchbox', { name: 'Search rules' }).fill('France');
  await expect(page.getByRole('row', { name: 'France', exact: true })).toContainText('Renamed');
});

test.describe('in front of a server that has only the guide’s list', () => {
  test.use({ flags: '--strict-api', way: 'oddRelay' });

  test('names and counts come from the whole groups', async ({ page, api, expectedErrors }) => {
    expectedErrors.push(/status of 404/);
    await addGroupAndRule(api, 30);
    await signIn(page, '/routing');
    await findRulesByPrefixAndGroup(page);
    await openPage(page, 'Prefix groups');
    await expect(page.getByRole('row', { name: /Ported numbers/ })).toContainText(/30\+9991000000, /);
  });
});
