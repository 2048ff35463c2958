import { Agent, request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { basic, PASSWORD } from '../src/testing/client.ts';
import { startProduct } from '../src/testing/product.ts';
import { chromium } from '@playwright/test';
import { launchOptions } from '../scripts/chromium.js';
import { report } from './measuring.ts';

const STORM = 10_000;
const STORM_MS = 10_000;

async function openWall(browser) {
  const product = await startProduct();
  const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
  await page.goto(
    `${product.url}/wall#key=${(await product.post('/ext/displayLink', { name: 'Bench' })).key}`,
  );
  await page.getByText('Power supply failed').waitFor();
  let serial = 0;

  /** From before a critical alarm is posted to the frame in which it heads the wall. */
  async function latency() {
    const source = `Probe ${++serial}.`;
    const seen = page.evaluate(`new Promise((resolve) => {
      const look = () => (document.querySelector('.wall-alarms')?.textContent.includes('${source}') ? resolve(Date.now()) : requestAnimationFrame(look));
      look();
    })`);
    const posted = Date.now();
    await product.post('/externals/alarm', { source, severity: 'critical' });
    return (await seen) - posted;
  }
  return { product, page, latency };
}

/** Each alarm is a request of its own, sent on time whether or not the earlier ones have been answered. */
async function storm({ url }) {
  const options = {
    method: 'POST',
    agent: new Agent({ keepAlive: true, maxSockets: 256 }),
    headers: { authorization: basic('admin', PASSWORD) },
  };
  const replies: Promise<number>[] = [];
  const began = performance.now();
  for (; replies.length < STORM; await sleep(5)) {
    while (replies.length < Math.min(STORM, ((performance.now() - began) * STORM) / STORM_MS)) {
      const body = JSON.stringify({
        source: `Device ${replies.length}`,
        severity: 2 + (replies.length % 3),
        description: 'The link is down.',
        nodeId: 1 + (replies.length % 12),
      });
      replies.push(
        new Promise((resolve, reject) =>
          request(`${url}/ARM/v1/externals/alarm`, options, (reply) => resolve(reply.resume().statusCode))
            .on('error', reject)
            .end(body),
        ),
      );
    }
  }
  if ((await Promise.all(replies)).some((status) => status !== 201))
    throw new Error('An alarm of the storm was refused.');
  options.agent.destroy();
  return performance.now() - began;
}

async function measureLatency(browser) {
  const { product, page, latency } = await openWall(browser);
  const quiet: number[] = [];
  for (; quiet.length < 10; await sleep(400)) quiet.push(await latency());
  report('from POST to the wall, the worst of 10, against one second', Math.max(...quiet), 1000, 'ms', 1);

  let took;
  const raging = storm(product).then((elapsed) => (took = elapsed));
  const during: number[] = [];
  for (; took === undefined; await sleep(200)) during.push(await latency());
  await raging;
  report(
    `the same in a storm of 10,000 answered in ${(took / 1000).toFixed(1)} s, the worst of ${during.length}`,
    Math.max(...during),
    1000,
    'ms',
    1,
  );
  await Promise.all([page.close(), product.stop()]);
}

/** Alarms are raised and cleared in waves, each under a new name, so that the same few are active at both readings. */
async function measureHeap(browser) {
  const { product, page, latency } = await openWall(browser);
  const devTools = await page.context().newCDPSession(page);
  let events = 0;
  async function heapAfter(total) {
    for (; events < total; events += 100) {
      const wave = Array.from({ length: 50 }, (_, index) => ({
        source: `Device ${events + index}`,
        description: 'The link is down.',
        nodeId: 1 + (index % 12),
      }));
      for (const severity of ['major', 'cleared']) {
        await product.post(
          '/externals/alarms',
          wave.map((alarm) => ({ ...alarm, severity })),
        );
        // The first waves are slow enough to be drawn, so that both readings include the code that draws them.
        if (events < 1000) await sleep(300);
      }
    }
    await latency();
    await sleep(1000);
    await devTools.send('HeapProfiler.collectGarbage');
    return (await devTools.send('Runtime.getHeapUsage')).usedSize / 2 ** 20;
  }
  const early = await heapAfter(1000);
  report('its heap after 100,000 events, against after 1,000', await heapAfter(100_000), early, 'MiB', 1.2);
  await Promise.all([page.close(), product.stop()]);
}

export async function run() {
  const browser = await chromium.launch(launchOptions());
  await measureLatency(browser);
  await measureHeap(browser);
  await browser.close();
}
