import { Kysely } from 'kysely';
import { expect, test } from 'vitest';
import { migrate } from './migrate.ts';
import { sqliteDialect } from './sqlite.ts';

const creating = (table) => ({
  up: (db) => db.schema.createTable(table).addColumn('id', 'integer').execute(),
});
const tablesOf = async (db) => (await db.introspection.getTables()).map(({ name }) => name);

test('migrations apply once, and a failed run applies none', async () => {
  const db = new Kysely({ dialect: sqliteDialect(':memory:') });
  await migrate(db, { 1: creating('a') });
  await expect(migrate(db, { 1: creating('a'), 2: creating('b'), 3: creating('a') })).rejects.toThrow(
    'already exists',
  );
  expect(await tablesOf(db)).toEqual(['a', 'migration']);
  await migrate(db, { 1: creating('a'), 2: creating('b') });
  expect(await tablesOf(db)).toEqual(['a', 'b', 'migration']);
  await expect(migrate(db, { 1: creating('a') })).rejects.toThrow('newer release');
});
