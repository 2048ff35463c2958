import { Kysely, sql } from 'kysely';
import { expect, test } from 'vitest';
import { applyMigrations, migrate } from './migrate.ts';
import { migrations } from './migration-files.ts';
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

test('what was measured before its time was stored counts as measured at the upgrade', async () => {
  const db = new Kysely({ dialect: sqliteDialect(':memory:') });
  for (const table of ['peerConnection', 'connection'])
    await sql`create table ${sql.table(table)} (id integer, mos real, asr real)`.execute(db);
  await sql`insert into "peerConnection" values (7, 4.1, null), (8, null, null)`.execute(db);
  const before = Date.now();
  await migrations['012-measurements'].up(db);
  const rows = await db.selectFrom('measurementTime').selectAll().execute();
  expect(rows.map(({ key, measuredAt }) => [key, measuredAt >= before])).toEqual([
    ['peerConnection 7 mos', true],
  ]);
});

test('sign-ins from before their list are kept, each with an id and a method', async () => {
  const db = new Kysely({ dialect: sqliteDialect(':memory:') });
  await db
    .transaction()
    .execute((current) => applyMigrations(current, migrations, 'migration', '038-api-tokens'));
  await sql`insert into operator (id, name, role, "passwordHash") values (1, 'admin', 'ADMIN', '')`.execute(
    db,
  );
  await sql`insert into "signIn" ("tokenHash", "operatorId", "startedAt", "lastUsedAt") values ('a', 1, '1', '1'), ('b', null, '2', '2')`.execute(
    db,
  );
  await migrate(db);
  expect(await db.selectFrom('signIn').select(['tokenHash', 'id', 'method']).orderBy('id').execute()).toEqual(
    [
      { tokenHash: 'a', id: 1, method: 'LOCAL' },
      { tokenHash: 'b', id: 2, method: 'DIRECTORY' },
    ],
  );
});

test.each([
  ['', true],
  ['127.0.0.1', false],
])(
  'an upgrade includes nested groups only where no directory is set up (host "%s")',
  async (host, isIncluded) => {
    const db = new Kysely({ dialect: sqliteDialect(':memory:') });
    for (const table of ['ldapServer', 'ldapSignIn', 'radiusSignIn', 'ntpServer'])
      await sql`create table ${sql.table(table)} (host text, mappings text)`.execute(db);
    await sql`insert into "ldapSignIn" values (${host}, '{"adminMapping":"voice"}')`.execute(db);
    await migrations['039-directories-and-clocks'].up(db);
    const [row] = await db.selectFrom('ldapSignIn').selectAll().execute();
    expect(Boolean(row.includesNestedGroups)).toBe(isIncluded);
    expect(JSON.parse(row.mappings)).toEqual({ adminMapping: 'voice', operatorMapping: '' });
  },
);
