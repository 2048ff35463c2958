import { expect, test } from 'vitest';
import { logTo } from '../../../log/log.ts';
import { SINGLE_SERVER } from '../changes/cluster-sync.ts';
import { Scheduler } from './scheduler.ts';

test('a job that keeps failing is logged once, and again when it works', async () => {
  const entries = [];
  const stop = new AbortController();
  const log = logTo(({ level, fields }) => entries.push([level, fields.job, fields.failures]));
  const scheduler = new Scheduler({ log, stopping: stop.signal, clusterSync: SINGLE_SERVER });
  const outcomes = [true, false, false, false, true, true, false];
  async function run() {
    if (outcomes.length === 1) stop.abort();
    if (!outcomes.shift()) throw new Error('It failed');
  }
  scheduler.start({ name: 'Trying', pauseMs: 0, run });
  await scheduler.finished();
  expect(entries).toEqual([
    ['error', 'Trying', undefined],
    ['info', 'Trying', 3],
    ['error', 'Trying', undefined],
  ]);
});
