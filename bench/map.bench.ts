import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import react from '@vitejs/plugin-react';
import { build, preview } from 'vite';
import { signIn } from '../e2e/fixtures.ts';
import { launchOptions } from '../scripts/chromium.js';
import { largeNetwork, regionalNetwork, storeNetwork, withoutPlaces } from '../src/testing/large-network.ts';
import { startProduct } from '../src/testing/product.ts';
import {
  casesToRun,
  inTurns,
  launchBrowser,
  report,
  timePerFrame,
  untilIdle,
  VIEWPORT,
} from './measuring.ts';

/** Out and back, so that every round starts from the same place. */
const loop = (share) => ({
  x: 150 * (1 - Math.cos(2 * Math.PI * share)),
  y: 120 * Math.sin(2 * Math.PI * share),
});

async function serveBarePage() {
  const outDir = mkdtempSync(join(tmpdir(), 'trunkline-'));
  const config = {
    configFile: false,
    root: join(import.meta.dirname, 'bare-map'),
    logLevel: 'error',
    plugins: [react()],
    build: { outDir },
  };
  await build(config);
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  return {
    url: server.resolvedUrls.local[0],
    stop: () => server.close().then(() => rmSync(outDir, { recursive: true })),
  };
}

function asPlainBoxes({ nodes, peers, connections }) {
  const box = (id, { name, x, y }, width, height) => ({
    id,
    data: { label: name },
    position: { x: x - width / 2, y: y - height / 2 },
    style: { width, height },
  });
  const edge = (source, target) => ({ id: `${source} ${target}`, source, target, type: 'straight' });
  return {
    nodes: [
      ...nodes.map((node, index) => box(`n${index}`, node, 164, 54)),
      ...peers.map((peer, index) => box(`p${index}`, peer, 44, 44)),
    ],
    edges: [
      ...connections.map(([from, to]) => edge(`n${from}`, `n${to}`)),
      ...peers.map(({ node }, index) => edge(`n${node}`, `p${index}`)),
    ],
  };
}

function viewportOf(page) {
  return page.locator('.react-flow__viewport').evaluate((element) => {
    const { a: zoom, e: x, f: y } = new DOMMatrix(getComputedStyle(element).transform);
    return { x, y, zoom };
  });
}

/** A pixel with no node, edge or label on it or beside it. */
function freeSpotNear(page, { x, y }) {
  return page.evaluate(
    ({ x, y }) => {
      const labels = [...document.querySelectorAll('.map-label')].map((label) =>
        label.getBoundingClientRect(),
      );
      for (let left = Math.round(x); left < x + 400; left++) {
        if (
          labels.some(
            (box) => left > box.left - 3 && left < box.right + 3 && y > box.top - 3 && y < box.bottom + 3,
          )
        )
          continue;
        const around = [-3, 0, 3].map((step) => document.elementFromPoint(left + step, y));
        if (around.every((element) => element.matches('.react-flow__pane'))) return { x: left, y };
      }
    },
    { x, y: Math.round(y) },
  );
}

/** Both pages show the same part of the same graph, in a frame of the same size. */
async function compare(label, ours, bare, network, target) {
  const [frame, viewport] = [await ours.getByRole('application').boundingBox(), await viewportOf(ours)];
  await bare.reload();
  await bare.evaluate((scene) => window.show(scene), { ...asPlainBoxes(network), frame, viewport });
  await bare.locator('.react-flow__edge').first().waitFor({ state: 'attached', timeout: 120_000 });
  const onScreen = ({ x, y }) => ({
    x: frame.x + viewport.x + x * viewport.zoom,
    y: frame.y + viewport.y + y * viewport.zoom,
  });
  const away = (node) =>
    Math.hypot(
      onScreen(node).x - (frame.x + frame.width * 0.4),
      onScreen(node).y - (frame.y + frame.height / 2),
    );
  const [node] = network.nodes.toSorted((a, b) => away(a) - away(b));
  const starts = {
    dragging: () => onScreen(node),
    panning: (page) => freeSpotNear(page, onScreen({ x: node.x + 230, y: node.y + 70 })),
  };

  for (const [gesture, startOn] of Object.entries(starts)) {
    const measure = (page) => async () => {
      let isMoving = false;
      const start = await startOn(page);
      const time = await timePerFrame(page, start, loop, async () => {
        const hasPanned = (await viewportOf(page)).x - viewport.x > 100;
        const isHeld = await page.evaluate(
          ({ x, y }) => document.elementFromPoint(x + 300, y).closest('.react-flow__node') !== null,
          start,
        );
        isMoving = gesture === 'panning' ? hasPanned : isHeld && !hasPanned;
      });
      if (!isMoving) throw new Error(`The mouse was not ${gesture} on ${page.url()}.`);
      return time;
    };
    const [own, base] = await inTurns(3, [measure(ours), measure(bare)]);
    report(`${label}, ${gesture}`, own, base, 'ms per frame', target);
  }
}

async function moving(browser, size, target) {
  const barePage = await serveBarePage();
  const network = largeNetwork(size);
  const product = await startProduct(['--empty'], (storage) => storeNetwork(storage, network));
  const [ours, bare] = [
    await browser.newPage({ viewport: VIEWPORT, baseURL: product.url }),
    await browser.newPage({ viewport: VIEWPORT }),
  ];
  await bare.goto(barePage.url);
  await signIn(ours, '/map');
  await ours.locator('canvas.map-layer').waitFor();
  await compare(`${size} nodes, all in view`, ours, bare, network, target);

  await ours.getByRole('application').hover();
  while ((await viewportOf(ours)).zoom < 0.6) {
    await ours.mouse.wheel(0, -100);
    await ours.waitForTimeout(200);
  }
  await compare(`${size} nodes, close up`, ours, bare, network, target);
  await Promise.all([ours.close(), bare.close(), product.stop(), barePage.stop()]);
}

/** Runs in the page from its start. It notes when the first names have been drawn, and the longest task until a second later. */
const WATCH_OPENING = `
  window.opened = new Promise((resolve) => {
    let longestTask = 0;
    new PerformanceObserver((list) => {
      for (const { duration } of list.getEntries()) longestTask = Math.max(longestTask, duration);
    }).observe({ type: 'longtask', buffered: true });
    const look = () => {
      const name = document.querySelector('.map-label, .map:not(.labelled) .map-name');
      if (!name?.checkVisibility({ visibilityProperty: true })) return requestAnimationFrame(look);
      requestAnimationFrame(() => {
        const readable = performance.now();
        setTimeout(() => resolve({ readable, longestTask }), 1000);
      });
    };
    look();
  });`;

/** From asking for the page to reading names on its map. Each load works the layout out anew. */
async function opening(browser) {
  const unplaced = { 'hubs and regions': regionalNetwork(), mesh: withoutPlaces(largeNetwork(300)) };
  const products = [await startProduct()];
  for (const network of Object.values(unplaced))
    products.push(await startProduct(['--empty'], (storage) => storeNetwork(storage, network)));
  // The sample writes its history in the background, which would slow every page, its own too.
  await untilIdle(products[0].pid());
  const longestTasks = products.map(() => 0);
  const measures = [];
  for (const [index, { url }] of products.entries()) {
    const page = await browser.newPage({ viewport: VIEWPORT, baseURL: url });
    await signIn(page);
    await page.addInitScript(WATCH_OPENING);
    await page.goto('about:blank');
    measures.push(async () => {
      await page.goto('/map');
      const { readable, longestTask } = await page.evaluate(() => window.opened);
      longestTasks[index] = Math.max(longestTasks[index], longestTask);
      await page.goto('about:blank');
      return readable;
    });
  }
  const [sample, ...times] = await inTurns(5, measures);
  for (const [index, shape] of Object.keys(unplaced).entries()) {
    const label = `300 nodes and 900 peers with no places, ${shape}`;
    report(`${label}, until readable, against the sample`, times[index], sample, 'ms', 4);
    report(`${label}, longest task, against the limit`, longestTasks[index + 1], 200, 'ms', 1);
  }
  await Promise.all(products.map((product) => product.stop()));
}

const cases = {
  150: (browser) => moving(browser, 150, 1),
  1500: (browser) => moving(browser, 1500, 1 / 3),
  opening,
};

export async function run(only?: string) {
  for (const name of casesToRun(cases, only)) {
    // Frames at no fixed rate would take a core from the layout while the page waits for it.
    const browser = await (name === 'opening' ? chromium.launch(launchOptions()) : launchBrowser());
    await cases[name](browser);
    await browser.close();
  }
}
