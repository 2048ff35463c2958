import { signIn } from '../e2e/fixtures.ts';
import { compile } from '../src/engine/network.ts';
import { route } from '../src/engine/route.ts';
import { make } from '../src/testing/configuration.ts';
import { seeded } from '../src/testing/random.ts';
import { NODES, startWithRules } from './large-table.ts';
import { inTurns, launchBrowser, report, timePerFrame, VIEWPORT } from './measuring.ts';
import { realPrefixes } from './real-prefixes.ts';

const CALLS = 100_000;

/** Each call dials one of the table's own prefixes, drawn evenly from all of them, so that no cache can hold them all. */
function decisionTimer({ network, prefixes }) {
  const { below, pick } = seeded(2);
  const calls = Array.from({ length: CALLS }, (_, index) =>
    make.call({
      id: String(index),
      nodeId: 1 + below(NODES),
      destinationUser: `${pick(prefixes)}5550142`.slice(0, 13),
    }),
  );
  return () => {
    const [now, began] = [new Date(), performance.now()];
    for (const call of calls)
      if (route(network, call, now).routes.length === 0)
        throw new Error(`No route for ${call.destinationUser}.`);
    return ((performance.now() - began) * 1000) / CALLS;
  };
}

/** One rule for each area code, in the two forms that Teams voice routes usually have. */
function patternTable(count) {
  const codes = Array.from({ length: count }, (_, index) => String(2000 + index));
  const rules = codes.map((code, index) => {
    const value = index % 2 === 0 ? `^\\+1(${code}|9${code})\\d+$` : `^\\+?1?(${code})\\d{7}$`;
    return make.rule(index + 1, {
      destination: { attributes: [{ type: 'REGEX', value }] },
      actions: [{ id: index + 1, usesRequestUri: true }],
    });
  });
  const nodes = Array.from({ length: NODES }, (_, index) => make.node(index + 1));
  return {
    network: compile(make.configuration({ nodes, routingGroups: [make.group(1, { rules })] })),
    prefixes: codes.map((code) => `+1${code}`),
  };
}

/** From sending the edit to the answer of a test call that shows it. */
function editTimer({ product }) {
  let serial = 0;
  return async () => {
    const destUser = `*${++serial}`;
    const began = performance.now();
    await product.put('/routing/routingRule/5000', {
      destRRAttr: { attributes: [{ value: `${destUser}#` }] },
    });
    const { paths } = await product.post('/routing/testRoute', { srcNode: 1, destUser });
    if (paths[0]?.routingRuleID !== 5000) throw new Error('The edit had no effect.');
    return performance.now() - began;
  };
}

/** Gives the time per frame of a drag, and the time from the drop until the row is drawn in its new place. */
async function dragTimers(browser, { product }) {
  const page = await browser.newPage({ viewport: VIEWPORT, baseURL: product.url });
  await signIn(page, '/journal');
  await page.getByRole('link', { name: 'Rules' }).click();
  const rowAt = (index) => page.locator(`[aria-rowindex="${index}"]`);
  await rowAt(4).waitFor({ timeout: 120_000 });
  let dropTime = 0;
  async function drag() {
    const [name, { x, y }] = [await rowAt(4).getAttribute('aria-label'), await rowAt(4).boundingBox()];
    await page.evaluate(`window.landed = new Promise((resolve) => addEventListener('pointerup', async ({ timeStamp }) => {
      do await new Promise(requestAnimationFrame); while (document.querySelector('[aria-rowindex="14"]').ariaLabel !== '${name}');
      resolve(performance.now() - timeStamp);
    }, { once: true, capture: true })); 0`);
    const perFrame = await timePerFrame(page, { x: x + 18, y: y + 20 }, (share) => ({
      x: 0,
      y: 400 * share,
    }));
    dropTime = await page.evaluate('window.landed');
    await page.waitForTimeout(700);
    return perFrame;
  }
  return [drag, () => dropTime];
}

export async function run() {
  const all = realPrefixes();
  const step = Math.floor(all.length / 1000);
  const small = await startWithRules(100, all.filter((_, index) => index % step === 0).slice(0, 1000));
  const large = await startWithRules(10_000, all);
  console.log(
    `  10,000 rules with ${all.length.toLocaleString('en')} prefixes, against 100 rules with 1,000`,
  );

  const [decisionInLarge, decisionInSmall] = await inTurns(7, [decisionTimer(large), decisionTimer(small)]);
  report('a decision', decisionInLarge, decisionInSmall, 'µs', 2);
  const [amongMany, amongFew] = await inTurns(7, [1000, 10].map(patternTable).map(decisionTimer));
  report('a decision among 1,000 patterns, against 10', amongMany, amongFew, 'µs', 2);
  const [edit] = await inTurns(5, [editTimer(large)]);
  report('an edit taking effect, against one second', edit, 1000, 'ms', 1);

  const browser = await launchBrowser();
  const [dragInLarge, dropInLarge, dragInSmall, dropInSmall] = await inTurns(7, [
    ...(await dragTimers(browser, large)),
    ...(await dragTimers(browser, small)),
  ]);
  report('dragging a row', dragInLarge, dragInSmall, 'ms per frame', 2);
  report('dropping it', dropInLarge, dropInSmall, 'ms', 2);
  await Promise.all([browser.close(), small.product.stop(), large.product.stop()]);
}
