/** What a browser downloads first, and a list request on a busy server beside one on an idle server. */
import { setMaxListeners } from 'node:events';
import { basic, PASSWORD } from '../src/testing/client.ts';
import { startProduct } from '../src/testing/product.ts';
import { nodeWithPhone } from '../src/testing/sip.ts';
import { launchBrowser, median, report } from './measuring.ts';

const BROWSERS = 50;
const INVITES_A_SECOND = 1000;

async function firstDownload(url) {
  const browser = await launchBrowser();
  const page = await browser.newPage();
  await page.goto(`${url}/login`);
  await page.getByLabel('User name').waitFor();
  const bytes = await page.evaluate(() =>
    performance
      .getEntriesByType('resource')
      .reduce((sum, { name, encodedBodySize }) => sum + (name.endsWith('.js') ? encodedBodySize : 0), 0),
  );
  await browser.close();
  return bytes / 1000;
}

async function listTime(product) {
  const times = [];
  for (const end = performance.now() + 4000; performance.now() < end;) {
    const began = performance.now();
    await product.get('/topology/peerCon');
    times.push(performance.now() - began);
  }
  return median(times);
}

export async function run() {
  const product = await startProduct();
  report('JavaScript up to the sign-in page, as sent', await firstDownload(product.url), 250, 'kB', 1);

  const phone = await nodeWithPhone(product, 'Load');
  await listTime(product);
  const idle = await listTime(product);

  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  for (let count = 0; count < BROWSERS; count++) {
    const { body } = await fetch(`${product.url}/ARM/v1/ext/events`, {
      headers: { authorization: basic('admin', PASSWORD) },
      signal: stop.signal,
    });
    body.pipeTo(new WritableStream()).catch(() => undefined);
  }
  let answers = 0;
  phone.socket.on('message', () => answers++);
  const calling = setInterval(() => {
    for (let count = 0; count < INVITES_A_SECOND / 100; count++)
      phone.send(product.sipPort, { to: '+442079460123' });
  }, 10);
  const busy = await listTime(product);
  clearInterval(calling);
  stop.abort();
  report(
    `a list with ${BROWSERS} live connections and ${Math.round(answers / 4)} calls a second / idle`,
    busy,
    idle,
    'ms',
    3,
  );
  await product.stop();
}
