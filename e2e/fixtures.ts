import { expect, test as base } from '@playwright/test';
import axe from 'axe-core';
import { sections } from '../src/console/app/sections.ts';
import { PASSWORD } from '../src/testing/client.ts';
import { startOddProxy } from '../src/testing/odd-proxy.ts';
import { launch, makeSampleSeed, startProduct } from '../src/testing/product.ts';

export { expect };

/** Each test has the built product to itself. An error in a browser's console or the server's log fails it. */
export const test = base.extend({
  /** The command line's flags, separated by spaces. */
  flags: ['', { option: true }],

  sampleSeed: [async ({}, use) => use(await makeSampleSeed()), { scope: 'worker' }],

  api: async ({ flags, sampleSeed }, use) => {
    const product = await startProduct(
      flags.split(' ').filter(Boolean),
      undefined,
      flags.includes('--empty') ? undefined : sampleSeed,
    );
    await use(product);
    await product.stop();
    expect(product.errors()).toBe('');
  },

  /** With `relay` or `oddRelay`, the browser uses `trunkline console`, which is in front of the server. */
  way: ['direct', { option: true }],

  baseURL: async ({ api, way }, use) => {
    if (way === 'direct') return use(api.url);
    const proxy = way === 'oddRelay' ? await startOddProxy(api.url) : undefined;
    const relay = launch(['console', '--port', '0', '--upstream', (proxy ?? api).url]);
    await relay.ready;
    await use(/running at (\S+)/.exec(relay.printed.stdout)[1]);
    await relay.kill();
    proxy?.stop();
    expect(relay.printed.stderr).toBe('');
  },

  /** A test that provokes a refusal or an outage adds a pattern for the line that the browser logs about it. */
  expectedErrors: ({}, use) => use([]),

  watch: async ({ expectedErrors }, use) => {
    const errors: string[] = [];
    await use((page) => {
      page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
      page.on('pageerror', (error) => errors.push(String(error.stack)));
    });
    expect(errors.filter((error) => !expectedErrors.some((pattern) => pattern.test(error)))).toEqual([]);
  },

  page: async ({ page, watch }, use) => {
    watch(page);
    await use(page);
  },

  /** A second browser, with cookies of its own. */
  otherPage: async ({ browser, baseURL, viewport, watch }, use) => {
    const context = await browser.newContext({ baseURL, viewport });
    const page = await context.newPage();
    watch(page);
    await use(page);
    await context.close();
  },
});

export const REFUSED = /status of 409/;
export const UNREACHABLE = /net::ERR_/;

export async function signIn(page, path = '/', userName = 'admin') {
  await page.goto(path);
  await page.getByLabel('User name').fill(userName);
  await page.getByLabel('Password').fill(PASSWORD);
  await page.getByRole('button', { name: 'Sign in' }).click();
  await expect(page.getByLabel('Connection to the server')).toHaveText(/Live|Polling/);
}

export const railOf = (page) => page.getByRole('navigation', { name: 'Pages' });
export const tabsOf = (page) => page.getByRole('navigation', { name: 'Tabs' });

/** By the page's entry in the side rail, and then its tab. */
export async function openPage(page, title) {
  const section = sections.find(({ pages }) => pages.some((one) => one.title === title));
  await railOf(page).getByRole('link', { name: section.title, exact: true }).click();
  if (section.pages[0].title !== title)
    await tabsOf(page).getByRole('link', { name: title, exact: true }).click();
}

/** As Back would. Loading the whole console again for each of many pages takes far longer. */
export async function goInPlace(page, path) {
  await page.evaluate(
    (to) => (history.pushState(null, '', to), dispatchEvent(new PopStateEvent('popstate'))),
    path,
  );
}

export async function centreOf(locator) {
  await expect(locator).toBeVisible();
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

/** With the real mouse, from a point or an element's centre to another. */
export async function drag(page, from, to, { release = true } = {}) {
  const [start, end] = await Promise.all([from, to].map((place) => ('x' in place ? place : centreOf(place))));
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(end.x, end.y, { steps: 12 });
  if (release) await page.mouse.up();
}

/** A node, a VoIP peer or a link on the map, by the start of its label. */
export function onMap(page, label, role = 'button') {
  return page.getByRole('application').getByRole(role, { name: new RegExp(`^${label}(,|$)`) });
}

export async function drawWire(page, from, to) {
  await from.hover();
  await drag(page, from.getByTitle('Drag to connect'), to);
}

export async function choose(scope, label, option) {
  await scope.getByRole('combobox', { name: label }).fill(option);
  const page = 'page' in scope ? scope.page() : scope;
  await page.getByRole('option', { name: option, exact: true }).click();
}

/** From a list that cannot be typed in. */
export async function select(page, label, option) {
  await page.getByRole('combobox', { name: label }).click();
  await page.getByRole('option', { name: option, exact: true }).click();
  await expect(page.getByRole('listbox')).toBeHidden();
}

export async function expectAccessible(page, onlyRules?: string[]) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  // Half faded in, a dialog has less contrast than it will have.
  await page.waitForFunction(() =>
    document.getAnimations().every((one) => !(one instanceof CSSTransition) || one.playState !== 'running'),
  );
  const runOnly = onlyRules ?? ['wcag2a', 'wcag2aa', 'wcag21aa', 'wcag22aa'];
  const violations = await page.evaluate(
    async (runOnly) => (await window.axe.run({ runOnly, resultTypes: ['violations'] })).violations,
    runOnly,
  );
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(
    serious.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`),
  ).toEqual([]);
}

/** No text on the page ends in an ellipsis, and no grid scrolls sideways. */
export async function expectNothingCut(page) {
  const cut = () =>
    page.locator('header *, main *:not(.react-flow *)').evaluateAll((all) =>
      all
        .filter((one) => {
          const { textOverflow, webkitLineClamp } = getComputedStyle(one);
          const cuts =
            textOverflow === 'ellipsis' ||
            webkitLineClamp !== 'none' ||
            one.matches('.MuiDataGrid-virtualScroller');
          const isTooHigh = webkitLineClamp !== 'none' && one.scrollHeight > one.clientHeight + 4;
          return cuts && !one.closest('legend') && (isTooHigh || one.scrollWidth > one.clientWidth + 1);
        })
        .map((one) => one.textContent.slice(0, 80)),
    );
  await expect.poll(cut).toEqual([]);
}

/** From now on, says yes to the preview of a lock or an unlock that would move calls. */
export async function acceptLocks(page) {
  await page.addLocatorHandler(page.getByRole('dialog', { name: /^(Lock|Unlock)/ }), (dialog) =>
    dialog.getByRole('button', { name: /^(Lock|Unlock)/ }).click(),
  );
}

/** Into a date and time field, as `2020-01-01 00:00`. */
export async function typeTime(scope, label, time) {
  await scope.getByRole('group', { name: label }).getByRole('spinbutton', { name: 'Year' }).click();
  await ('page' in scope ? scope.page() : scope).keyboard.type(time.replace(/\D/g, ''));
}
