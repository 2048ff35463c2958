/** The fixture was written by commit c1d67be, with `write-release-fixture.ts`. */
import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { connect, connected } from '../configurator/platform/database/database.ts';
import { temporaryFolder } from '../testing/configurator.ts';
import { commandsOn, pathsIn } from '../testing/data-folder.ts';
import { insertManyCalls } from '../testing/many-calls.ts';
import { sipPortIn } from '../testing/product.ts';
import { callsOnceThereAre } from '../testing/router.ts';
import { startPhone } from '../testing/sip.ts';
import { startWebServer } from '../testing/web-server.ts';

const FIXTURE = fileURLToPath(new URL('../testing/fixtures/c1d67be', import.meta.url));
const WRITTEN_AT = Date.parse(readFileSync(join(FIXTURE, 'written-at.txt'), 'utf8').trim());

/** Old statistics are deleted, so the product runs as if the fixture had been written ten minutes ago. */
const SOON_AFTER = {
  NODE_OPTIONS: `--import ${new URL('../testing/set-clock.js', import.meta.url).href}`,
  TEST_CLOCK_OFFSET_MS: String(WRITTEN_AT + 600_000 - Date.now()),
};

function unpackFixture() {
  const folder = temporaryFolder();
  for (const packed of pathsIn(FIXTURE).filter((path) => path.endsWith('.gz'))) {
    const file = join(folder, relative(FIXTURE, packed).replace(/\.gz$/, ''));
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, gunzipSync(readFileSync(packed)));
  }
  return folder;
}

async function callsCounted(api, unit: string) {
  const period = `dateType=RELATIVE,relativeTimeUnit=${unit},relativeTimeUnitValue=1`;
  const statistics = 'statistics=SOURCE_CALL_1ST_ROUTING_ATTEMPTS;NO_MATCH_RULE';
  const { data } = await api.get(`/statistics/report/armOverTime?filter=(${period},${statistics})`);
  return data.series.map((series) => series.data.reduce((sum, { y }) => sum + y, 0));
}

async function expectRoutes(sipPort: number) {
  const answer = await (await startPhone()).ask(sipPort, { to: '+442079460003' });
  expect(answer.status).toBe(302);
  expect(answer.contacts).toEqual([expect.stringContaining('sip:+442079460003@127.0.0.1:7001')]);
}

async function expectContent(api) {
  const london = await api.named('/topology/node', 'London');
  const carrier = await api.named('/topology/peerCon', 'Carrier');
  const rule = await api.named('/routing/routingRule', 'UK');
  expect(await api.get('/planning/node')).toMatchObject([{ name: 'Leeds' }]);
  expect(await api.get('/security/credentials')).toMatchObject([{ userName: 'sbc' }]);
  expect(JSON.stringify(await api.journal())).toContain('Carrier');

  expect((await api.get('/calls')).calls.map(({ sessionId }) => sessionId)).toEqual(['unrouted', 'answered']);
  expect(await api.get(`/calls/${london.id}_answered`)).toMatchObject({
    dstUriBeforeManipulation: '+442079460001@example.com',
    routingRuleId: rule.id,
    outgoingPconId: carrier.id,
    voiceDuration: 60_000,
    cdrSessionPathList: [{ sipTerminationReason: '200', mos: 4.1 }],
  });
  // The first is read from the counts by the minute, and the second from those by the hour.
  expect(await callsCounted(api, 'HOUR')).toEqual([2, 1]);
  expect(await callsCounted(api, 'MONTH')).toEqual([2, 1]);

  await expectRoutes(sipPortIn(api.printed.stdout));
  await callsOnceThereAre(api, 3);
  await api.node('Added afterwards');
  expect(api.printed.stderr).toBe('');
}

test("an earlier release's data folder opens with all that it held", async () => {
  await expectContent(await commandsOn(['--data', join(unpackFixture(), 'server')], SOON_AFTER).serve());
});

test('an upgrade logs its backup, the move of call data and each migration', async () => {
  const api = await commandsOn(['--data', join(unpackFixture(), 'server')], SOON_AFTER).serve(
    '--log-level',
    'info',
  );
  await expect
    .poll(() => api.printed.stderr)
    .toMatch(
      /Backing up[^]*Moving call data[^]*database=calls migration=001-[^]*Moved call data[^]*migration=014-call-data-apart[^]*Started/,
    );
  expect(api.printed.stderr).not.toContain('migration=012');
});

test('a kill while its calls are being moved loses none', async () => {
  const folder = join(unpackFixture(), 'server');
  const inFile = (name, work) => connected(connect({ file: join(folder, name) }), work);
  const countIn = async (db) => (await db.selectFrom('call').select('id').execute()).length;
  await inFile('trunkline.db', (db) => insertManyCalls(db, 40_000, Math.floor(WRITTEN_AT / 1000) - 50_000));
  const { start, serve } = commandsOn(['--data', folder], SOON_AFTER);

  const first = start(['serve', '--port', '0', '--sip-port', '0']);
  const written = () => statSync(join(folder, 'calls.db-wal'), { throwIfNoEntry: false })?.size ?? 0;
  await expect.poll(written, { interval: 2, timeout: 50_000 }).toBeGreaterThan(1_000_000);
  await first.kill();
  expect(await inFile('trunkline.db', countIn)).toBe(40_002);

  const api = await serve();
  expect(await callsCounted(api, 'HOUR')).toEqual([2, 1]);
  await api.stop();
  expect(await inFile('calls.db', countIn)).toBe(40_002);
  expect(statSync(join(folder, 'trunkline.db')).size).toBeLessThan(2_000_000);
});

test("an earlier release's backup restores with all that it held", async () => {
  const { serve, succeeds } = commandsOn(['--data', temporaryFolder()], SOON_AFTER);
  await succeeds('restore', join(unpackFixture(), 'backup.db'));
  await expectContent(await serve());
});

test("a router answers from an earlier release's snapshot, and hands over its spool", async () => {
  const folder = unpackFixture();
  async function startRouter(url: string) {
    const flags = [
      '--configurator',
      url,
      '--name',
      'Far',
      '--user',
      'ROUTER',
      '--port',
      '0',
      '--sip-port',
      '0',
    ];
    const router = commandsOn(['--data', join(folder, 'router')], SOON_AFTER).start(['router', ...flags]);
    await router.ready;
    return router;
  }
  const outOfService = await startWebServer(() => [503, {}]);
  const alone = await startRouter(outOfService.url);
  await expectRoutes(sipPortIn(alone.printed.stdout));
  await alone.kill('SIGTERM');

  const api = await commandsOn(['--data', join(folder, 'server')], SOON_AFTER).serve();
  await startRouter(api.url);
  expect(await callsOnceThereAre(api, 1, 'sessionId=spooled')).toMatchObject([
    { dstUriBeforeManipulation: '+442079460002@example.com' },
  ]);
  await expect.poll(() => callsCounted(api, 'HOUR')).toEqual([4, 1]);
});
