import { copyFileSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../../testing/configurator.ts';
import { cutOff } from '../../../testing/data-folder.ts';
import { damageOf } from './sqlite-damage.ts';

const PAGE = 4096;

function addRows(database: Sqlite.Database, count: number) {
  database.exec(`with recursive n(i) as (select 1 union all select i + 1 from n where i < ${count})
    insert into filler select zeroblob(3000) from n`);
}

function filled(rows: number) {
  const file = join(temporaryFolder(), 'test.db');
  const database = new Sqlite(file);
  database.exec('pragma journal_mode = wal; create table filler (bytes)');
  addRows(database, rows);
  database.pragma('wal_checkpoint(truncate)');
  return { file, database };
}

function overwritePage(file: string, page: number) {
  writeFileSync(file, readFileSync(file).fill(0xff, (page - 1) * PAGE, page * PAGE));
}

test.each([
  [undefined, () => undefined],
  ['is cut short', (file: string) => cutOff(file, 1)],
  ['is cut short', (file: string) => cutOff(file, PAGE)],
  ['is cut short', (file: string) => truncateSync(file, 20)],
  ['is not a database', (file: string) => writeFileSync(file, 'text')],
  ['is damaged', (file: string) => overwritePage(file, 5)],
])('case %# of a small file: %s', (damage, harm) => {
  const { file, database } = filled(10);
  database.close();
  harm(file);
  expect(damageOf(file)).toBe(damage);
});

test('a large file is read in full only when that is asked for, but a cut always shows', () => {
  const { file, database } = filled(9000);
  database.close();
  overwritePage(file, 5000);
  expect([damageOf(file), damageOf(file, { isThorough: true })]).toEqual([undefined, 'is damaged']);
  cutOff(file, 100);
  expect(damageOf(file)).toBe('is cut short');
});

test('a file that a kill left short in a checkpoint is whole, unless its log lacks the rest', () => {
  const { file, database } = filled(10);
  addRows(database, 10);
  const log = readFileSync(`${file}-wal`);
  database.close();
  function shortBy(bytes: number) {
    const copy = `${file}.${bytes}`;
    copyFileSync(file, copy);
    writeFileSync(`${copy}-wal`, log);
    cutOff(copy, bytes);
    return damageOf(copy);
  }
  expect([shortBy(3 * PAGE + 100), shortBy(15 * PAGE)]).toEqual([undefined, 'is cut short']);
});
