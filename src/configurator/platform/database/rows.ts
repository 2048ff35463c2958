/** Reads and writes rows by id, for code that is the same for every table. */
import type { Insertable, Kysely, Selectable, Updateable } from 'kysely';
import { batchesOf } from '../../../contract/collections.ts';
import type { Database, WritableDatabase } from './database.ts';
import type { Tables } from './tables.ts';

export type Table = keyof Tables;
export type Row<Name extends Table> = Selectable<Tables[Name]>;
export type NewRow<Name extends Table> = Insertable<Tables[Name]>;
export type Column<Name extends Table> = keyof Tables[Name] & string;

/** Well under the number of parameters that either database takes in one statement. */
const BATCH = 500;

export type AnyDatabase = Kysely<Record<string, Record<string, unknown>>>;

/** Kysely cannot follow a table's name through a type parameter. The functions that use this say the types instead. */
export function untyped<Schema>(db: WritableDatabase<Schema>): AnyDatabase;
export function untyped<Schema>(db: Database<Schema>): Pick<AnyDatabase, 'selectFrom'>;
export function untyped(db: object): AnyDatabase {
  return db as AnyDatabase;
}

/** The rows whose column holds one of the values; with no values given, all rows. */
export async function rowsWhere<Name extends Table>(
  db: Database,
  table: Name,
  column: Column<Name>,
  values: readonly unknown[] | undefined,
  orderBy: Column<Name> = column,
): Promise<Row<Name>[]> {
  const all = untyped(db).selectFrom<string>(table).selectAll().orderBy(orderBy);
  if (!values) return (await all.execute()) as Row<Name>[];
  const batches = batchesOf(values, BATCH).map((batch) =>
    all.where<string, unknown[]>(column, 'in', batch).execute(),
  );
  return (await Promise.all(batches)).flat() as Row<Name>[];
}

export function rowsById<Name extends Table>(
  db: Database,
  table: Name,
  ids?: readonly number[],
): Promise<Row<Name>[]> {
  return rowsWhere(db, table, 'id' as Column<Name>, ids);
}

export async function insertRow<Name extends Table>(
  db: WritableDatabase,
  table: Name,
  row: NewRow<Name>,
): Promise<number> {
  const { id } = await untyped(db)
    .insertInto<string>(table)
    .values(row)
    .returning('id')
    .executeTakeFirstOrThrow();
  return Number(id);
}

export async function insertRows<Name extends Table>(
  db: WritableDatabase,
  table: Name,
  rows: readonly NewRow<Name>[],
): Promise<void> {
  for (const batch of batchesOf(rows, BATCH))
    await untyped(db).insertInto<string>(table).values(batch).execute();
}

/** Columns left undefined stay as they are. */
export async function updateRow<Name extends Table>(
  db: WritableDatabase,
  table: Name,
  id: number,
  columns: Updateable<Tables[Name]>,
): Promise<void> {
  if (Object.values(columns).every((value) => value === undefined)) return;
  await untyped(db).updateTable<string>(table).set(columns).where('id', '=', id).execute();
}

export async function deleteWhere<Name extends Table>(
  db: WritableDatabase,
  table: Name,
  column: Column<Name>,
  value: unknown,
): Promise<void> {
  await untyped(db).deleteFrom<string>(table).where<string, unknown>(column, '=', value).execute();
}
