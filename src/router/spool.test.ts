import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../testing/configurator.ts';
import { Spool } from './spool.ts';

test('a batch that cannot be read is told of and kept, and those after it go on', async () => {
  const folder = temporaryFolder();
  const warnings = [];
  mkdirSync(join(folder, 'a.jsonl'));
  const spool = new Spool(folder, (message) => warnings.push(message));
  await spool.add('b', 'second');
  expect(await spool.read('a')).toBeUndefined();
  await spool.remove('a');
  expect(warnings).toEqual([expect.stringContaining('EISDIR')]);
  expect(String(await spool.read(spool.oldest))).toBe('second');
  await spool.remove('b');
  expect(readdirSync(folder)).toEqual(['a.jsonl']);
});
