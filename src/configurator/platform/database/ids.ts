import { sql, SqliteAdapter } from 'kysely';
import type { Database, WritableDatabase } from './database.ts';

export function isSqlite(db: Pick<Database, 'getExecutor'>): boolean {
  return db.getExecutor().adapter instanceof SqliteAdapter;
}

/** The highest id that a table has given out, which may be that of a row since deleted. */
export async function lastIdOf(db: Pick<Database, 'getExecutor'>, table: string): Promise<number> {
  const query = isSqlite(db)
    ? sql<{ id: number | null }>`select seq as id from sqlite_sequence where name = ${table}`
    : sql<{
        id: number | null;
      }>`select pg_sequence_last_value(pg_get_serial_sequence(quote_ident(${table}), 'id')::regclass) as id`;
  return (await query.execute(db)).rows[0]?.id ?? 0;
}

/** From now on, the ids that the table gives out are higher than this. */
export async function skipIdsTo<Schema>(
  db: WritableDatabase<Schema>,
  table: string,
  id: number,
): Promise<void> {
  if ((await lastIdOf(db, table)) >= id) return;
  if (!isSqlite(db))
    await sql`select setval(pg_get_serial_sequence(quote_ident(${table}), 'id'), ${id})`.execute(db);
  else {
    await sql`delete from sqlite_sequence where name = ${table}`.execute(db);
    await sql`insert into sqlite_sequence (name, seq) values (${table}, cast(${id} as integer))`.execute(db);
  }
}
