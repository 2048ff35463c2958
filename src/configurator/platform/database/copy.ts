/** Copies rows between databases with the same tables. */

import { setImmediate } from 'node:timers/promises';
import { sql, type SelectQueryBuilder } from 'kysely';
import { groupBy } from '../../../contract/collections.ts';
import type { WritableDatabase } from './database.ts';
import { isSqlite, lastIdOf, skipIdsTo } from './ids.ts';
import { untyped, type AnyDatabase } from './rows.ts';

const ROWS_AT_ONCE = 400;

/** These describe a database, or those who are using it now, and are no part of its content. */
const NOT_COPIED = ['migration', 'callMigration', 'news', 'keyCheck', 'backupPart'];

interface TableFacts {
  readonly name: string;
  /** Its name where it is read, if that differs. */
  readonly source?: string;
  readonly givesIds: boolean;
}

/** Each after those that it refers to. */
async function tablesOf(sqlite: AnyDatabase): Promise<TableFacts[]> {
  const { rows } = await sql<{ name: string; text: string; target: string | null }>`
    select m.name, m.sql as text, f."table" as target
    from sqlite_master m left join pragma_foreign_key_list(m.name) f
    where m.type = 'table' and m.name not like 'sqlite%'`.execute(sqlite);
  const byName = groupBy(rows, ({ name }) => name);
  const seen = new Set(NOT_COPIED);
  const ordered = [] as TableFacts[];
  function visit(name: string): void {
    if (seen.has(name)) return;
    seen.add(name);
    const keys = byName.get(name) ?? [];
    for (const { target } of keys) if (target !== null) visit(target);
    ordered.push({ name, givesIds: /autoincrement/i.test(keys[0]?.text ?? '') });
  }
  for (const name of byName.keys()) visit(name);
  return ordered;
}

type AnyRow = Record<string, unknown>;

/** A policy rule can refer to a later one, and PostgreSQL checks references after each statement. */
function rowsOf(db: AnyDatabase, table: string): SelectQueryBuilder<Record<string, AnyRow>, string, AnyRow> {
  const rows = db.selectFrom(table).selectAll();
  return table === 'policyRule' ? rows.orderBy('priority', 'desc') : rows;
}

async function* batchesIn(db: AnyDatabase, table: string): AsyncGenerator<AnyRow[]> {
  if (isSqlite(db)) {
    let batch: AnyRow[] = [];
    for await (const row of rowsOf(db, table).stream()) {
      if (batch.push(row) < ROWS_AT_ONCE) continue;
      yield batch;
      batch = [];
    }
    if (batch.length > 0) yield batch;
    return;
  }
  await sql`declare reading cursor for select * from ${sql.table(table)}`.execute(db);
  for (;;) {
    const { rows } = await sql<AnyRow>`fetch ${sql.lit(ROWS_AT_ONCE)} from reading`.execute(db);
    if (rows.length === 0) break;
    yield rows;
  }
  await sql`close reading`.execute(db);
}

/** Of two databases with the same migrations, one of them a SQLite file. A backup holds more than one database's tables, so `isWanted` may choose. */
export async function copyRows<From, To>(
  from: WritableDatabase<From>,
  to: WritableDatabase<To>,
  isWanted: (table: string) => boolean = () => true,
): Promise<void> {
  const tables = await tablesOf(isSqlite(from) ? untyped(from) : untyped(to));
  await copyTables(
    from,
    to,
    tables.filter(({ name }) => isWanted(name)),
  );
}

/** Replaces all that the tables hold, and keeps the ids that were given out from being given again. Both are transactions. */
export async function copyTables<From, To>(
  from: WritableDatabase<From>,
  to: WritableDatabase<To>,
  tables: readonly TableFacts[],
): Promise<void> {
  if (isSqlite(to)) {
    await sql`pragma defer_foreign_keys = on`.execute(to);
    for (const { name } of tables.toReversed()) await untyped(to).deleteFrom(name).execute();
  } else await sql`truncate ${sql.join(tables.map(({ name }) => sql.table(name)))}`.execute(to);
  for (const { name, source = name, givesIds } of tables) {
    for await (const rows of batchesIn(untyped(from), source)) {
      await untyped(to).insertInto(name).values(rows).execute();
      await setImmediate();
    }
    if (givesIds) await skipIdsTo(to, name, await lastIdOf(from, source));
  }
}
