import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../testing/configurator.ts';
import { launch, startProduct } from '../testing/product.ts';
import { expectNothingLost, keepWriting } from '../testing/writers.ts';

test('twenty kills during concurrent writes lose no acknowledged write, and leave none without its journal entry', async () => {
  const api = await startProduct(['--empty']);
  onTestFinished(api.stop);
  const acknowledged = [];
  for (let round = 0; round < 20; round++) {
    const enough = acknowledged.length + 5 + round;
    const writing = keepWriting(api, round, acknowledged);
    await expect.poll(() => acknowledged.length, { interval: 2 }).toBeGreaterThan(enough);
    await api.kill();
    await writing;
    await api.restart();
  }
  await expectNothingLost(api, acknowledged);
}, 240_000);

test('backup works beside a running server, and restore waits until that has stopped', async () => {
  const api = await startProduct();
  onTestFinished(api.stop);
  const file = join(temporaryFolder(), 'backup.db');
  const run = async (...args) => {
    const { exited, printed } = launch([...args, '--data', api.folder]);
    return { code: (await exited)[0], ...printed };
  };
  const before = await api.get('/ext/configuration');
  expect(await run('backup', file)).toMatchObject({ code: 0 });
  expect(await run('backup', file)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('exists already'),
  });
  await api.node('After the backup');
  expect(await run('restore', file)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Stop every one'),
  });
  await api.kill();
  expect(await run('restore', file)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('before-restore'),
  });
  await api.restart();
  expect(await api.get('/ext/configuration')).toEqual(before);
});
