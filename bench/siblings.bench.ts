/** How long a change made at one configurator takes to reach the routing of another, on one PostgreSQL. */
import { newDatabase, setup } from '../src/testing/postgres.ts';
import { startProduct, startSecondConfigurator } from '../src/testing/product.ts';
import { report } from './measuring.ts';

export async function run() {
  const stopPostgres = await setup();
  const database = await newDatabase();
  const first = await startProduct(['--empty', '--database', database]);
  const second = await startSecondConfigurator(first, database);
  const node = await first.node('Berlin');
  const rule = await first.rule('All', await first.group('Group'));
  const exitAtSecond = async () =>
    (await second.post('/routing/testRoute', { srcNode: node.id, destUser: '1' })).paths[0]
      ?.destPeerConnection;

  let slowest = 0;
  for (let round = 0; round < 30; round++) {
    const trunk = await first.trunk(`Trunk ${round}`, node);
    await exitAtSecond().catch(() => undefined);
    const began = performance.now();
    await first.put(`/routing/routingRule/${rule.id}`, { actions: [{ peerConnectionId: trunk.id }] });
    while ((await exitAtSecond()) !== trunk.id);
    slowest = Math.max(slowest, performance.now() - began);
  }
  report('from an edit at one configurator to test route at another, worst of 30', slowest, 1000, 'ms', 1);
  await Promise.all([first.stop(), second.stop()]);
  await stopPostgres();
}
