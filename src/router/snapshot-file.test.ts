import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../testing/configurator.ts';
import { SnapshotFile } from './snapshot-file.ts';

test('a snapshot is read back whole, whatever its users’ values hold, up to a line that was cut short', async () => {
  // JSON leaves these two separators as they are. The value is long enough to be read in several pieces.
  const people = [{ id: 1, name: 'Ada', values: { 1: 'Floor 2\u2028Room 5\u2029', 2: '€'.repeat(100_000) } }];
  const updates = [{ type: 'snapshot' }, { type: 'fill', people }, { type: 'ready' }];
  const file = new SnapshotFile(join(temporaryFolder(), 'snapshot.jsonl'));
  for (const update of updates) file.add(update, JSON.stringify(update));
  file.add({ type: 'changes' }, '{"type":"chan');
  file.close();

  const applied = [];
  await file.replayInto({ apply: (update) => applied.push(update) });
  expect(applied.map(({ type }) => type)).toEqual(['snapshot', 'fill', 'ready']);
  expect(applied[1].people).toEqual(people);
});
