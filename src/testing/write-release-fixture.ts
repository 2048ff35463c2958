/**
 * Keeps what this clone's build writes, for later releases to open: `npx tsx src/testing/write-release-fixture.ts FOLDER`.
 * A fixture stands for data that users already have, so it is never written again.
 */
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { clientFor, PASSWORD, prefixes } from './client.ts';
import { launch, sipPortIn } from './product.ts';
import { nodeWithPhone } from './sip.ts';

const target = process.argv[2];
if (target === undefined) throw new Error('Name a new folder for the fixture.');
mkdirSync(target);
const scratch = mkdtempSync(join(tmpdir(), 'trunkline-'));
const data = ['--data', join(scratch, 'server')];

async function start(args: string[]) {
  const running = launch([...args, '--port', '0', '--sip-port', '0'], {
    TRUNKLINE_ADMIN_PASSWORD: PASSWORD,
    TRUNKLINE_PASSWORD: PASSWORD,
  });
  await running.ready;
  const url = /http:\S+/.exec(running.printed.stdout)?.[0];
  if (!url) throw new Error(`It did not start: ${running.printed.stderr}`);
  return { ...running, url, sipPort: sipPortIn(running.printed.stdout) };
}

async function until(isDone: () => Promise<boolean>) {
  while (!(await isDone())) await setTimeout(100);
}

const server = await start(['serve', '--empty', ...data]);
const api = clientFor(server.url);
const device = await api.signedInAs('DEVICE');
await api.signedInAs('ROUTER');
await api.post('/security/credentials', { userName: 'sbc', password: 'device secret' });
const london = await nodeWithPhone(api, 'London');
await api.trunk('Phones', london);
const carrier = await api.trunk('Carrier', london, { address: '127.0.0.1', port: 7001 });
await api.rule('UK', await api.group('Outbound'), {
  destRRAttr: prefixes('+44'),
  actions: [{ peerConnectionId: carrier.id }],
});
await api.post('/planning/node', { name: 'Leeds', userName: 'me', password: 'planned secret' });

const routerFlags = ['--configurator', server.url, '--name', 'Far', '--user', 'ROUTER'];
const router = await start(['router', ...routerFlags, '--data', join(scratch, 'router')]);
await until(async () => (await api.get('/server')).filter(({ state }) => state === 'AVAILABLE').length === 2);

async function call(sipPort: number, id: string, to: string) {
  await london.ask(sipPort, { id, to, headers: { 'X-ARM-Peer-Connection': 'Phones' } });
}
await call(server.sipPort, 'answered', '+442079460001');
await call(server.sipPort, 'unrouted', '+15550100');
await until(async () => (await api.get('/calls')).calls.length === 2);
const now = Date.now() / 1000;
await device.post('/ext/calls/attempts', [
  { sessionId: 'answered', attempt: 1, sipCode: 200, connectTime: now - 60, releaseTime: now, mos: 4.1 },
]);
// Reading a report saves the counters.
await api.get('/performanceMonitoring/topRoutes');
await launch(['backup', join(scratch, 'backup.db'), ...data]).exited;

await server.kill('SIGTERM');
await call(router.sipPort, 'spooled', '+442079460002');
await router.kill('SIGTERM');

for (const name of readdirSync(scratch, { recursive: true, encoding: 'utf8' })) {
  if (!statSync(join(scratch, name)).isFile()) continue;
  mkdirSync(dirname(join(target, name)), { recursive: true });
  writeFileSync(join(target, `${name}.gz`), gzipSync(readFileSync(join(scratch, name)), { level: 9 }));
}
writeFileSync(join(target, 'written-at.txt'), `${new Date().toISOString()}\n`);
rmSync(scratch, { recursive: true });
