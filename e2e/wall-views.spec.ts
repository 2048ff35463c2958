import { expect, expectAccessible, select, signIn, test } from './fixtures.ts';
import { alarmsOn, openWall } from './wall.ts';

test.use({ viewport: { width: 1920, height: 1080 } });

const viewsOf = (page) => page.getByRole('navigation', { name: 'Views' }).getByRole('button');
const currentView = (page) => viewsOf(page).and(page.locator('[aria-current=true]'));

async function makeEurope(api) {
  const nodes = await Promise.all(
    ['London', 'Frankfurt', 'Paris'].map((name) => api.named('/topology/node', name)),
  );
  await api.put('/topology/cluster', [{ id: 'eu', name: 'Europe', nodes: nodes.map(({ id }) => id) }]);
}

/** Each text that can be seen, with its size on the screen after any scaling. */
function textSizes(page) {
  return page.evaluate(() => {
    const sizes = [];
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const { parentElement: parent, textContent: text } = walker.currentNode;
      if (!text.trim() || !parent.checkVisibility({ opacityProperty: true, visibilityProperty: true }))
        continue;
      let size = parseFloat(getComputedStyle(parent).fontSize);
      for (let element = parent; element; element = element.parentElement)
        size *= new DOMMatrix(getComputedStyle(element).transform).d;
      sizes.push({ text, size });
    }
    return sizes;
  });
}

test('a signed-in person gets the views by the address, and none has text under 20 pixels', async ({
  page,
  api,
}) => {
  await makeEurope(api);
  await signIn(page);
  await page.goto('/wall?views=alarms,map,trunks,region:Europe,region:Mars&seconds=600');
  await expect(page.getByText('There is no view “region:Mars”')).toBeVisible();
  const labels = page.locator('.map-label');
  for (const [view, sign] of Object.entries({
    Alarms: labels.getByText('Tokyo', { exact: true }),
    Map: labels.getByText('Europe'),
    'Trunk health': page.getByRole('row', { name: /Orient Link \(Hong Kong\) Locked \d/ }),
    Europe: labels.getByText('Paris', { exact: true }),
  })) {
    await viewsOf(page).getByText(view).click();
    await expect(sign).toBeVisible();
    const sizes = await textSizes(page);
    expect(sizes.map(({ text }) => text)).toContain('Trunkline wall');
    expect(sizes.filter(({ size }) => size < 20)).toEqual([]);
    if (view === 'Trunk health') await expectAccessible(page);
  }
  await expect(alarmsOn(page)).toHaveText([/Frankfurt/]);
  await expect(labels.getByText('Tokyo')).toHaveCount(0);
});

test('a link turns through the views that it is given, until a new critical cause holds the alarms', async ({
  page,
  otherPage: screen,
  api,
}) => {
  await makeEurope(api);
  await screen.clock.install();
  await openWall(screen, api, '', { views: [{ type: 'MAP' }], secondsPerView: 300 });
  await signIn(page, '/settings/display-links');
  await page.getByRole('button', { name: 'Edit' }).click();
  await select(page, 'View', 'Region');
  await select(page, 'Cluster', 'Europe');
  await page.getByRole('button', { name: 'Add a view' }).click();
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('row', { name: /Europe, Map · 300 seconds each/ })).toBeVisible();
  await expect(viewsOf(screen)).toHaveText(['Europe', 'Map']);
  await screen.clock.fastForward(300_000);
  await expect(currentView(screen)).toHaveText('Map');

  await api.post('/externals/alarm', { source: 'Door', severity: 'major' });
  await expect(screen.getByRole('button', { name: '2 Major' })).toBeVisible();
  await expect(alarmsOn(screen)).toHaveCount(0);
  await api.post('/externals/alarm', { source: 'Fire', severity: 'critical' });
  await expect(alarmsOn(screen).first()).toContainText('Fire');
  await screen.clock.fastForward(30_000);
  await expect(screen.getByText('Held for a new critical alarm')).toBeVisible();
  await screen.clock.fastForward(30_000);
  await expect(currentView(screen)).toHaveText('Map');

  await api.put('/topology/cluster', []);
  await expect(viewsOf(screen)).toHaveCount(0);
  await expect(screen.locator('.map-label').getByText('Paris', { exact: true })).toBeVisible();
  await expect(page.getByRole('row', { name: /A deleted cluster, Map/ })).toBeVisible();
});
