import { Agent, request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from '@playwright/test';
import { launchOptions } from '../scripts/chromium.js';
import { getOrCreate } from '../src/contract/collections.ts';
import { startResponder } from '../src/sip/responder.ts';
import { basic, PASSWORD } from '../src/testing/client.ts';
import { largeNetwork, storeNetwork } from '../src/testing/large-network.ts';
import { startProduct } from '../src/testing/product.ts';
import { casesToRun, report } from './measuring.ts';

const STORM = 10_000;
const STORM_MS = 10_000;

async function showWall(browser, product) {
  const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
  await page.goto(
    `${product.url}/wall#key=${(await product.post('/ext/displayLink', { name: 'Bench' })).key}`,
  );
  return page;
}

/** Of the first frame in which the element has the text. */
async function timeOfText(page, selector, text) {
  const found = await page.waitForFunction(
    ([selector, text]) => document.querySelector(selector)?.textContent.includes(text) && Date.now(),
    [selector, text],
    { timeout: 60_000 },
  );
  return found.jsonValue();
}

async function openWall(browser) {
  const product = await startProduct();
  const page = await showWall(browser, product);
  await page.getByText('Power supply failed').waitFor();
  let serial = 0;

  /** From before a critical alarm is posted to the frame in which it heads the wall. */
  async function latency() {
    const source = `Probe ${++serial}.`;
    const seen = timeOfText(page, '.wall-alarms', source);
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

const SITES = 300;
const DYING = 100;
const MISSES = 3;
const PROBE_WAIT_MS = 2000;

/** Each site is one responder, which answers for the node and its three trunks. Monitoring has its default settings. */
async function measureOutage(browser) {
  const devices = await Promise.all(Array.from({ length: SITES }, () => startResponder(0)));
  const { nodes, peers, connections } = largeNetwork(SITES);
  const monitor = 'SIP_OPTIONS';
  const address = '127.0.0.1';
  const product = await startProduct(['--empty'], (storage) =>
    storeNetwork(storage, {
      connections,
      nodes: nodes.map((node, site) => ({
        ...node,
        monitor,
        routingInterfaces: [{ name: 'Core', address, udpPort: devices[site].port }],
      })),
      peers: peers.map((peer) => ({ ...peer, trunk: { monitor, address, port: devices[peer.node].port } })),
    }),
  );
  const page = await showWall(browser, product);
  await page.getByText('All clear').waitFor();
  await page.locator('.map-label').first().waitFor();

  // They die between two rounds, so that all miss the same ones.
  let probedAt = Infinity;
  for (const device of devices) device.answer = () => ((probedAt = Date.now()), 200);
  while (Date.now() - probedAt < 1000) await sleep(50);
  const firstSent = new Map<string, number>();
  for (const device of devices.filter((_, site) => site % (SITES / DYING) === 0))
    device.answer = ({ callId }) => void getOrCreate(firstSent, callId, Date.now);

  const trunks = (DYING * peers.length) / SITES;
  const seenAt = await timeOfText(page, '.wall > footer', `${DYING} causes, ${trunks} alarms explained`);
  const lastMissedAt = [...firstSent.values()][MISSES * (DYING + trunks) - 1] + PROBE_WAIT_MS;
  report(
    `${DYING} of ${SITES} nodes die with their ${trunks} trunks: from the last missed probe to ${DYING} causes on the wall`,
    seenAt - lastMissedAt,
    2000,
    'ms',
    1,
  );
  await Promise.all([page.close(), product.stop()]);
  for (const device of devices) device.close();
}

const cases = { latency: measureLatency, heap: measureHeap, outage: measureOutage };

export async function run(only?: string) {
  const names = casesToRun(cases, only);
  const browser = await chromium.launch(launchOptions());
  for (const name of names) await cases[name](browser);
  await browser.close();
}
