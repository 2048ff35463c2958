import { regionalNetwork, storeNetwork } from '../src/testing/large-network.ts';
import { inStorage } from '../src/testing/product.ts';
import { centreOf, choose, drag, expect, expectAccessible, onMap, signIn, test } from './fixtures.ts';

test.use({ flags: '--empty' });

test.beforeEach(async ({ page, api }) => {
  await inStorage(api.folder, (storage) => storeNetwork(storage, regionalNetwork()));
  await page.emulateMedia({ reducedMotion: 'reduce' });
});

const labelOf = (page, name) =>
  page
    .getByRole('application')
    .locator('.map-label')
    .filter({ hasText: new RegExp(`^${name}$`) });

test('one site among 300 is found: regions and hubs are named at first sight, then the site and what is around it', async ({
  page,
}) => {
  await signIn(page, '/map');
  await expect(page.locator('.map-label.as-region')).toHaveCount(12);
  await expect(page.locator('.map-label.as-hub')).toHaveCount(14);
  for (const name of ['Iberia', 'Madrid', 'Core East'])
    await expect(labelOf(page, name)).toBeInViewport({ ratio: 0.99 });
  await expectAccessible(page);

  const madrid = await centreOf(labelOf(page, 'Madrid'));
  await page.mouse.click(madrid.x + 18, madrid.y);
  await expect(page.getByRole('complementary', { name: 'Madrid' })).toBeVisible();
  await expect(labelOf(page, 'Tokyo')).toHaveClass(/dimmed/);
  await expect(labelOf(page, 'Core East')).not.toHaveClass(/dimmed/);

  await page.getByRole('button', { name: 'Show only around this' }).click();
  await page.reload();
  await expect(page.getByText('Around Madrid: 30 of 1,200')).toBeVisible();
  await expect(onMap(page, 'Node Iberia 7')).toBeInViewport();
  await expect(onMap(page, 'Node Tokyo')).toHaveCount(0);
  await page.getByRole('button', { name: 'Whole map' }).click();
  await expect(labelOf(page, 'Iberia')).toBeVisible();

  await choose(page, 'Find on the map', 'Japan 4');
  await expect(onMap(page, 'Node Japan 4')).toBeInViewport();
  await expect(onMap(page, 'VoIP peer Japan 4 PBX')).toBeVisible();
});

test('the view follows the window, and suggested clusters are made and undone in one step', async ({
  page,
  api,
}) => {
  const map = page.getByRole('application');
  await signIn(page, '/map');
  await expect(labelOf(page, 'Madrid')).toBeVisible();
  await page.setViewportSize({ width: 1000, height: 700 });
  for (const hub of ['Madrid', 'Tokyo', 'Sydney', 'Dallas', 'London', 'Mumbai'])
    await expect(labelOf(page, hub)).toBeInViewport({ ratio: 0.99 });

  const camera = () =>
    page.locator('.react-flow__viewport').evaluate((viewport) => {
      const { a: zoom, e: x, f: y } = new DOMMatrix(getComputedStyle(viewport).transform);
      const { clientWidth, clientHeight } = viewport.parentElement;
      return [zoom * 1000, clientWidth / 2 - x, clientHeight / 2 - y].map(Math.round);
    });
  const { x, y } = await map.boundingBox();
  await drag(page, { x: x + 8, y: y + 70 }, { x: x + 48, y: y + 90 });
  const moved = await camera();
  await page.setViewportSize({ width: 1440, height: 900 });
  await expect.poll(async () => (await map.boundingBox()).width).toBeGreaterThan(1100);
  await expect.poll(camera).toEqual(moved);

  await map.click({ button: 'right', position: { x: 8, y: 70 } });
  await page.getByRole('menuitem', { name: 'Suggest clusters…' }).click();
  const dialog = page.getByRole('dialog', { name: 'Suggested clusters' });
  await expect(labelOf(dialog, 'Nordics')).toBeVisible();
  await dialog.getByRole('checkbox', { name: /^Texas/ }).uncheck();
  expect(await api.get('/topology/cluster')).toEqual([]);
  await dialog.getByRole('button', { name: 'Make 11 clusters' }).click();
  await expect(onMap(page, 'Cluster Nordics')).toContainText('92 items');
  await page.getByRole('status').getByRole('button', { name: 'Undo' }).click();
  await expect.poll(() => api.get('/topology/cluster')).toEqual([]);
});

test('the wall names what is in trouble among 300, in letters of at least 20 pixels', async ({
  page,
  api,
}) => {
  await api.put(`/topology/node/${(await api.named('/topology/node', 'Japan 4')).id}/lock`, { lock: 1 });
  await page.setViewportSize({ width: 1920, height: 1080 });
  await signIn(page);
  await page.goto('/wall');
  await expect(labelOf(page, 'Japan 4').getByRole('img', { name: 'Locked' })).toBeVisible();
  await expect(labelOf(page, 'Madrid')).toBeVisible();
  const sizes = await page
    .locator('.map-label')
    .evaluateAll((labels) =>
      labels.map(
        (label) =>
          (parseFloat(getComputedStyle(label).fontSize) * label.getBoundingClientRect().height) /
          label.offsetHeight,
      ),
    );
  expect(Math.min(...sizes)).toBeGreaterThanOrEqual(20);
});
