import { readFileSync } from 'node:fs';
import { largeNetwork, postNetwork, storeNetwork } from '../src/testing/large-network.ts';
import { inStorage } from '../src/testing/product.ts';
import {
  acceptLocks,
  centreOf,
  choose,
  drag,
  drawWire,
  expect,
  expectAccessible,
  onMap,
  REFUSED,
  signIn,
  test,
} from './fixtures.ts';

const viewportOf = (page) => page.locator('.react-flow__viewport').getAttribute('style');
const locationsOf = async (api) =>
  Object.fromEntries((await api.get('/topology/node')).map(({ name, x, y }) => [name, [x, y]]));

/** A point on a link's line. The middle of its box may be far from a curve. */
function pointAlong(link, share = 0.5) {
  return link
    .locator('path')
    .first()
    .evaluate((path, along) => {
      const { x, y } = path
        .getPointAtLength(path.getTotalLength() * along)
        .matrixTransform(path.getScreenCTM());
      return { x, y };
    }, share);
}

async function clickLink(page, label, button = 'left') {
  const { x, y } = await pointAlong(onMap(page, label));
  await page.mouse.click(x, y, { button });
}

async function fromMenu(page, target, command) {
  await target.click({ button: 'right' });
  await page.getByRole('menuitem', { name: command, exact: true }).click();
}

async function fromTools(page, command) {
  await page.getByRole('button', { name: 'Tools' }).click();
  await page.getByRole('menuitem', { name: command }).click();
}

test.describe('from an empty map', () => {
  test.use({ flags: '--empty' });

  test('the mouse alone builds a network, which a second browser sees and a reload keeps', async ({
    page,
    otherPage,
    api,
  }) => {
    await Promise.all([signIn(page, '/map'), signIn(otherPage, '/map')]);
    await expect(page.getByRole('heading', { name: 'The map is empty' })).toBeVisible();
    const drops = [
      ['SBC', 480, 350, 'Node SBC 1'],
      ['SBC', 480, 550, 'Node SBC 2'],
      ['Gateway', 800, 450, 'Node Gateway 1'],
      ['SIP trunk', 1000, 330, 'VoIP peer SIP trunk 1'],
      ['PSTN', 1000, 570, 'VoIP peer PSTN 1'],
    ];
    for (const [stencil, x, y, label] of drops) {
      await drag(page, page.getByRole('button', { name: `Add ${stencil}` }), { x, y });
      await page.keyboard.press('Enter');
      const landed = await centreOf(onMap(page, label));
      expect(Math.hypot(landed.x - x, landed.y - y)).toBeLessThan(2);
    }
    const [one, two, gateway, trunk, pstn] = drops.map((drop) => onMap(page, drop[3]));
    for (const [from, to] of [
      [one, two],
      [one, gateway],
      [two, gateway],
      [gateway, trunk],
      [gateway, pstn],
    ])
      await drawWire(page, from, to);
    await expect(page.locator('.map-wire')).toHaveCount(5);

    await page.getByRole('button', { name: 'Select', exact: true }).click();
    await drag(page, { x: 350, y: 280 }, { x: 600, y: 620 });
    await page.getByRole('button', { name: 'Group into a cluster…' }).click();
    await page.getByRole('button', { name: 'Group', exact: true }).click();
    await page.getByRole('button', { name: 'Collapse' }).click();

    async function expectResult(browser) {
      await expect(onMap(browser, 'Cluster Cluster 1')).toContainText('2 items');
      await expect(browser.locator('.map-element')).toHaveText([
        /Gateway 1/,
        'SIP trunk 1',
        'PSTN 1',
        /Cluster 1/,
      ]);
      await expect(browser.locator('.map-wire')).toHaveCount(3);
      await expect(onMap(browser, '2 links')).toBeAttached();
    }
    await expectResult(page);
    await expectResult(otherPage);
    await page.reload();
    await expectResult(page);
    expect(await api.get('/topology/connection')).toHaveLength(3);

    await onMap(page, 'Cluster Cluster 1').dblclick();
    await expect(onMap(otherPage, 'Node SBC 2')).toBeVisible();
  });

  test('three parallel peer connections can each be clicked, and one’s end dragged to another peer', async ({
    page,
    api,
  }) => {
    const node = await api.node('Leeds', { x: 0, y: 0 });
    const [peer, spare] = [
      await api.peer('Carrier', { x: 400, y: 40 }),
      await api.peer('Spare', { x: 300, y: 260 }),
    ];
    for (const name of ['First', 'Second', 'Third']) await api.trunk(name, node, { voipPeerId: peer.id });
    await signIn(page, '/map');
    await expect(onMap(page, 'Node Leeds')).toBeVisible();
    for (const name of ['First', 'Second', 'Third']) {
      await clickLink(page, `Peer connection ${name}`);
      await expect(page.getByRole('complementary', { name })).toBeVisible();
    }
    await drag(
      page,
      onMap(page, 'Peer connection Third').locator('[data-grip]'),
      onMap(page, 'VoIP peer Spare'),
    );
    await expect(page.getByRole('complementary')).toContainText('VoIP peerSpare');
    expect(await api.named('/topology/peerCon', 'Third')).toMatchObject({ voipPeerId: spare.id });
  });

  test('a selection is moved, locked, unlocked and deleted as one change each', async ({ page, api }) => {
    const [leeds, york] = [await api.node('Leeds', { x: 0, y: 0 }), await api.node('York', { x: 300, y: 0 })];
    await api.trunk('Trunk', leeds, { voipPeerId: (await api.peer('Carrier', { x: 0, y: 200 })).id });
    await api.connect(leeds, york);
    await signIn(page, '/map');
    const entries = (await api.journal()).length;
    const changes = async () =>
      (await api.journal()).slice(0, -entries).map(({ description }) => description);
    const card = onMap(page, 'Node Leeds');
    await card.click();
    await page.keyboard.press('Control+a');
    await expect(onMap(page, 'VoIP peer Carrier')).toHaveAttribute('aria-pressed', 'true');
    await card.press('ArrowUp');
    await expect.poll(changes).toHaveLength(1);
    for (const command of ['Lock', 'Unlock', 'Lock']) {
      await fromMenu(page, card, command);
      await expect(card).toContainText(command === 'Lock' ? 'Locked' : 'Not monitored');
    }
    await fromMenu(page, card, 'Delete');
    await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
    await expect(page.getByRole('heading', { name: 'The map is empty' })).toBeVisible();
    expect(await changes()).toEqual([
      expect.stringMatching(/^Deleted 2 nodes, .* and deleted 1 VoIP peer$/),
      'Locked 2 nodes',
      'Unlocked 2 nodes',
      'Locked 2 nodes',
      'Moved node “Leeds”, with 2 other items',
    ]);
    for (const said of [
      /^Undid “Deleted 2/,
      /^Undid “Locked 2/,
      /^Undid “Unlocked 2/,
      /^Undid “Locked 2/,
      /^Undid the move/,
    ]) {
      await page.keyboard.press('Control+z');
      await expect(page.getByText(said)).toBeVisible();
    }
    await expect(page.locator('.map-wire')).toHaveCount(2);
    expect(await api.get(`/topology/node/${leeds.id}`)).toMatchObject({ y: 0, adminState: 'UNLOCKED' });
  });

  test('a tested route is drawn by itself on a large network, with names that can be told apart', async ({
    page,
    api,
  }) => {
    const { nodes, peers, connections } = largeNetwork(60);
    const unplaced = (item) => ({
      ...item,
      name: `Northern Europe wholesale voice ${item.name}`,
      x: null,
      y: null,
    });
    const trunkIds = await postNetwork(api, {
      nodes: nodes.map(unplaced),
      peers: peers.map(unplaced),
      connections,
    });
    await api.rule('Far', await api.group('All'), { actions: [{ peerConnectionId: trunkIds[6] }] });
    await signIn(page, `/test-route?srcPeerConnection=${trunkIds[0]}&destUser=100`);
    await expect(page.locator('.map-trail')).toHaveCount(4);
    // These nodes have no routing interfaces.
    await expect(page.getByText('No real call can take this route')).toBeVisible();
    const stops = page.locator('.map-element:not(.dimmed)');
    await expect(stops).toHaveText([/Peer 1$/, /Site 1/, /Site 2/, /Site 3/, /Peer 7$/]);
    for (const stop of await stops.all()) await expect(stop).toBeInViewport({ ratio: 0.99 });
    expect((await stops.nth(1).boundingBox()).width).toBeGreaterThan(100);
    expect(await page.locator('.map-element').count()).toBeLessThan(20);
  });

  test('a large map is one picture from afar, and can still be used', async ({ page, api }) => {
    await inStorage(api.folder, (storage) => storeNetwork(storage, largeNetwork(150)));
    await signIn(page, '/map');
    await expect(page.locator('canvas.map-layer')).toBeVisible();
    await expect(page.locator('.map-element')).toHaveCount(0);
    const site = await api.named('/topology/node', 'Site 68');
    const place = await page.locator('.react-flow__viewport').evaluate((element, { x, y }) => {
      const { left, top } = element.getBoundingClientRect();
      const { a: zoom } = new DOMMatrix(getComputedStyle(element).transform);
      return { x: left + x * zoom, y: top + y * zoom };
    }, site);
    await page.mouse.move(place.x, place.y);
    await drag(page, onMap(page, 'Node Site 68'), { x: place.x, y: place.y - 20 });
    await expect.poll(async () => (await api.get(`/topology/node/${site.id}`)).y).toBeLessThan(site.y - 50);

    await choose(page, 'Find on the map', 'Site 101');
    await expect(onMap(page, 'Node Site 101')).toBeInViewport();
    await expect(page.locator('canvas.map-layer')).toHaveCount(0);
    expect(await page.locator('.map-element').count()).toBeLessThan(150);
  });
});

test('a change made elsewhere during a drag moves nothing, and keeps selection and zoom', async ({
  page,
  api,
}) => {
  const [paris, london] = await Promise.all(
    ['Paris', 'London'].map((name) => api.named('/topology/node', name)),
  );
  // The camera then moves in one step, so a zoom that shows is a zoom that has ended.
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await signIn(page, '/map');
  await onMap(page, 'Node Paris').click();
  const zoom = async () => Number(/scale\((.+?)\)/.exec(await viewportOf(page))[1]);
  const fitted = await zoom();
  await page.getByRole('button', { name: 'Zoom out' }).click();
  await expect.poll(zoom).toBeLessThan(fitted);
  const [start, view, londonWas] = [
    await centreOf(onMap(page, 'Node Paris')),
    await viewportOf(page),
    await centreOf(onMap(page, 'Node London')),
  ];
  await drag(page, start, { x: start.x + 30, y: start.y - 50 }, { release: false });
  const held = await centreOf(onMap(page, 'Node Paris'));

  await api.put('/topology/node/location', [
    { id: paris.id, x: 900, y: 900 },
    { id: london.id, x: -130, y: -150 },
  ]);
  // A rename makes the console read a whole list again, as a refresh does.
  const refreshed = page.waitForResponse(/topology\/peerCon/);
  await api.put(`/topology/node/${paris.id}`, { name: 'Paris Nord' });
  await refreshed;
  await expect(page.getByRole('complementary', { name: 'Paris Nord' })).toBeVisible();
  expect([await centreOf(onMap(page, 'Node Paris')), await centreOf(onMap(page, 'Node London'))]).toEqual([
    held,
    londonWas,
  ]);

  await page.mouse.up();
  await expect(onMap(page, 'Node Paris Nord')).toHaveAttribute('aria-pressed', 'true');
  await expect.poll(async () => (await api.get(`/topology/node/${paris.id}`)).y).toBeLessThan(paris.y);
  expect((await centreOf(onMap(page, 'Node Paris Nord'))).y).toBeCloseTo(held.y, 0);
  expect((await centreOf(onMap(page, 'Node London'))).y).toBeLessThan(londonWas.y);
  expect(await viewportOf(page)).toBe(view);
});

test('one node’s change of state redraws that node and nothing beyond its edges', async ({ page, api }) => {
  const berlin = await api.named('/topology/node', 'Berlin');
  await signIn(page, '/map');
  await expect(onMap(page, 'Node Frankfurt')).toContainText('Critical');
  await page.getByRole('application').evaluate((map) => {
    window.touched = new Set();
    new MutationObserver((records) => {
      for (const { target } of records)
        window.touched.add(
          (target.closest ? target : target.parentElement).closest('[data-key]')?.dataset.key ??
            'the map itself',
        );
    }).observe(map, { subtree: true, childList: true, attributes: true, characterData: true });
  });
  await api.put(`/topology/node/${berlin.id}/lock`, { lock: 1 });
  await expect(onMap(page, 'Node Berlin')).toContainText('Locked');
  expect(await page.evaluate(() => [...window.touched])).toEqual([`node-${berlin.id}`]);
});

test('a selection moves together, and moves and auto-layout are each one step to undo and redo', async ({
  page,
  api,
}) => {
  const original = await locationsOf(api);
  await signIn(page, '/map');
  await onMap(page, 'Node Paris').click();
  await onMap(page, 'Node Toronto').click({ modifiers: ['Shift'] });
  const paris = await centreOf(onMap(page, 'Node Paris'));
  await drag(page, paris, { x: paris.x, y: paris.y - 40 });
  await expect.poll(async () => (await locationsOf(api)).Toronto[1]).toBeLessThan(original.Toronto[1]);
  const moved = await locationsOf(api);
  expect(moved).toEqual({
    ...original,
    Paris: [original.Paris[0], moved.Toronto[1]],
    Toronto: [original.Toronto[0], moved.Paris[1]],
  });

  await page.getByRole('button', { name: 'Lay out' }).click();
  await expect.poll(async () => (await locationsOf(api)).Tokyo).not.toEqual(original.Tokyo);
  for (const [keys, places, said] of [
    ['Control+z', moved, 'Undid the automatic layout.'],
    ['Control+z', original, /Undid the move of “(Paris” and “Toronto|Toronto” and “Paris)”/],
    ['Control+Shift+z', moved, 'Redid the move of'],
  ]) {
    await page.keyboard.press(keys);
    await expect(page.getByText(said)).toBeVisible();
    await expect.poll(() => locationsOf(api)).toEqual(places);
  }

  const before = await centreOf(onMap(page, 'Node Paris'));
  const { id } = await api.named('/topology/node', 'Paris');
  await api.put(`/topology/node/${id}`, { x: moved.Paris[0] + 60 });
  await expect.poll(async () => (await centreOf(onMap(page, 'Node Paris'))).x).toBeGreaterThan(before.x + 5);
  await page.keyboard.press('Control+z');
  await expect(page.getByText('someone has moved “Paris” since')).toBeVisible();
  expect((await locationsOf(api)).Toronto).toEqual(moved.Toronto);
});

test('what cannot be done is refused in place, with a link to what is in the way', async ({
  page,
  expectedErrors,
}) => {
  expectedErrors.push(REFUSED);
  await signIn(page, '/map');
  const [london, frankfurt] = [onMap(page, 'Node London'), onMap(page, 'Node Frankfurt')];
  await drawWire(page, london, london);
  await expect(page.getByRole('alert')).toContainText('A node cannot be connected to itself.');
  await drawWire(page, frankfurt, london);
  await page.getByRole('alert').getByRole('link', { name: 'London – Frankfurt' }).click();
  await expect(page.getByRole('complementary', { name: 'London – Frankfurt' })).toBeVisible();

  await fromMenu(page, london, 'Delete');
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('button', { name: 'Delete' }).click();
  await expect(dialog.getByRole('alert')).toContainText('Lock it before you delete it.');
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  await fromMenu(page, london, 'Lock');
  await acceptLocks(page);
  await expect(london).toContainText('Locked');
  await fromMenu(page, london, 'Delete');
  await dialog.getByRole('button', { name: 'Delete' }).click();
  await dialog.getByRole('link', { name: 'Emergency from London' }).click();
  await expect(page.getByRole('heading', { name: 'Emergency from London', level: 1 })).toBeVisible();
});

test('a star and a mesh say how many connections they add, and a second mesh adds none', async ({
  page,
  api,
}) => {
  await signIn(page, '/map');
  const dialog = page.getByRole('dialog');
  async function build(count, shape) {
    await expect(dialog).toContainText(`This adds ${count} connections.`);
    await dialog.getByRole('button', { name: 'Connect' }).click();
    await expect(dialog).toContainText(`Added ${count} connections for a ${shape}.`);
    await dialog.getByRole('button', { name: 'Close' }).click();
  }
  await fromMenu(page, onMap(page, 'Node London'), 'Star from here…');
  await build(8, 'star');
  await fromTools(page, 'Mesh all nodes…');
  await build(40, 'mesh');
  await fromTools(page, 'Mesh all nodes…');
  await expect(dialog).toContainText('There is nothing to add');
  expect(await api.get('/topology/connection')).toHaveLength(66);
});

test('a peer connection takes each of its four lock states, and can be detached', async ({ page, api }) => {
  await signIn(page, '/map');
  await expect(onMap(page, 'VoIP peer Teams')).toBeVisible();
  await acceptLocks(page);
  const trunk = 'Peer connection Teams \\(London\\)';
  for (const [command, state] of [
    ['Lock incoming calls', 'Incoming locked'],
    ['Lock outgoing calls', 'Outgoing locked'],
    ['Lock', 'Locked'],
    ['Unlock', 'Available'],
  ]) {
    await clickLink(page, trunk, 'right');
    await page.getByRole('menuitem', { name: command, exact: true }).click();
    await expect(onMap(page, `${trunk}, ${state}`)).toBeAttached();
  }
  await clickLink(page, trunk, 'right');
  await page.getByRole('menuitem', { name: 'Detach…' }).click();
  await page.getByRole('textbox', { name: 'Name' }).fill('Teams UK');
  await page.keyboard.press('Enter');
  await expect(onMap(page, 'VoIP peer Teams UK')).toBeVisible();
  expect((await api.named('/topology/peerCon', 'Teams (London)')).voipPeerId).toBe(
    (await api.named('/topology/voippeer', 'Teams UK')).id,
  );
});

test('the keyboard selects, moves, opens the menu and connects', async ({ page, api }) => {
  const before = await api.named('/topology/node', 'Frankfurt');
  await signIn(page, '/map');
  await expect(onMap(page, 'Node Frankfurt')).toBeVisible();
  await onMap(page, 'Node Frankfurt').press('Enter');
  const panel = page.getByRole('complementary', { name: 'Frankfurt' });
  await expect(panel).toContainText(
    /Power supply failed.*Core.*UDP \d+.*Rhein Carrier \(Frankfurt\).*Emergency from Frankfurt.*International from Europe/,
  );
  await expectAccessible(page);
  await page.keyboard.press('ArrowUp');
  await expect.poll(async () => (await api.named('/topology/node', 'Frankfurt')).y).toBe(before.y - 20);
  await page.keyboard.press('ContextMenu');
  await expect(page.getByRole('menuitem', { name: 'Test a call from here' })).toBeVisible();
  await page.keyboard.press('Escape');

  await panel.getByRole('button', { name: 'Add a connection' }).press('Enter');
  await choose(page, 'To node', 'Tokyo');
  await page.getByRole('button', { name: 'Create' }).press('Enter');
  await page
    .getByRole('dialog', { name: 'Save this change?' })
    .getByRole('button', { name: 'Save' })
    .press('Enter');
  await expect(onMap(page, 'Connection Frankfurt – Tokyo')).toBeAttached();
});

test('layers read the API’s fields, the minimap steers, and the map exports as an image', async ({
  page,
  api,
}) => {
  const { id } = await api.named('/topology/connection', 'London – Frankfurt');
  await inStorage(api.folder, async ({ db }) => {
    await db
      .replaceInto('measurementTime')
      .values({ key: `connection ${id} mos`, measuredAt: Date.now() })
      .execute();
    await db.updateTable('connection').set({ mos: 4.2 }).where('id', '=', id).execute();
  });
  await signIn(page, '/map');
  const link = onMap(page, 'Connection London – Frankfurt');
  await page.getByRole('button', { name: 'Quality' }).click();
  await expect(link).toContainText('MOS 4.2');
  await page.getByRole('button', { name: 'Traffic' }).click();
  await expect(link).toHaveAccessibleName(/Carries calls/);

  const download = page.waitForEvent('download');
  await fromTools(page, 'Export as an image');
  const png = readFileSync(await (await download).path());
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 3456]);

  await page.getByRole('img', { name: 'Minimap' }).click({ position: { x: 134, y: 40 } });
  await expect(onMap(page, 'Node San Francisco')).not.toBeInViewport();
  await page.getByRole('button', { name: 'Legend' }).click();
  await expect(page.getByRole('dialog', { name: 'Legend' })).toContainText('Most calls in the time range');
});

test('what is added from the palette is named in place, and is one change', async ({
  page,
  api,
  expectedErrors,
}) => {
  expectedErrors.push(REFUSED);
  await signIn(page, '/map');
  const entries = (await api.journal()).length;
  const [add, name] = [
    page.getByRole('button', { name: 'Add SBC' }),
    page.getByLabel('Name of the new node'),
  ];
  await add.press('Enter');
  await expect(name).toHaveValue('SBC 1');
  await page.keyboard.press('Escape');
  await expect(add).toBeFocused();
  await page.keyboard.press('Enter');
  await page.keyboard.type('London');
  await page.keyboard.press('Enter');
  await expect(name).toHaveAccessibleDescription('Another node is already named “London”.');
  await page.keyboard.type(' East');
  await page.keyboard.press('Enter');
  await expect(onMap(page, 'Node London East')).toBeInViewport();
  expect((await api.journal()).slice(0, -entries)).toMatchObject([
    { description: 'Created node “London East”' },
  ]);
});

for (const way of ['direct', 'relay'])
  test.describe(`renaming, ${way}`, () => {
    test.use({ way, flags: way === 'relay' ? '--strict-api' : '' });

    test('links that were named after a node follow it, and the others stay', async ({
      page,
      api,
      expectedErrors,
    }) => {
      expectedErrors.push(way === 'relay' ? /status of 40[49]/ : REFUSED);
      const names = async () =>
        [...(await api.get('/topology/connection')), ...(await api.get('/topology/peerCon'))].map(
          ({ name }) => name,
        );
      const { id } = await api.named('/topology/node', 'London');
      const chosen = await api.named('/topology/connection', 'London – Frankfurt');
      await api.put(`/topology/connection/${chosen.id}`, { name: 'London backbone' });
      const before = await names();
      await signIn(page, `/nodes/${id}`);
      await page.getByRole('button', { name: 'Edit' }).click();
      const name = page.getByRole('textbox', { name: 'Name', exact: true });
      await name.fill('Paris');
      await name.press('Enter');
      await expect(name).toHaveAccessibleDescription('Another node is already named “Paris”.');
      await name.fill('Slough');
      await name.press('Enter');
      await expect(page.getByText(/^Saved node “Slough”, and renamed \d+ links\.$/)).toBeVisible();
      const after = await names();
      expect(after).toEqual(expect.arrayContaining(['Teams (Slough)', 'London backbone']));
      expect(after.filter((one) => / – /.test(one) && one.includes('London'))).toEqual([]);
      if (way === 'relay') return;
      await api.post(`/ext/journal/${(await api.journal())[0].id}/undo`);
      expect([await names(), (await api.get(`/topology/node/${id}`)).name]).toEqual([before, 'London']);
    });
  });
