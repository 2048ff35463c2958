import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { startConfigurator } from '../../../testing/configurator.ts';
import { uses } from './usage.ts';

test('every foreign key that stops a delete can be put into words', async () => {
  const { db } = (await startConfigurator({ onSqlite: true })).services;
  const { rows } = await sql`
    select key."table" || ' < ' || owner.name || '.' || key."from" as use
    from sqlite_schema owner, pragma_foreign_key_list(owner.name) key
    where owner.type = 'table' and key.on_delete = 'RESTRICT'`.execute(db);
  const listed = Object.entries(uses).flatMap(([kind, all]) =>
    all.map(({ table, column }) => `${kind} < ${table}.${column}`),
  );
  expect(listed.sort()).toEqual(rows.map(({ use }) => use).sort());
});
