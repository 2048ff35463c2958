/** The few column types that migrations use, the same on SQLite and PostgreSQL. Released migrations rely on these as they are. */
import { sql, SqliteAdapter, type ColumnDataType, type ColumnDefinitionBuilder, type Kysely } from 'kysely';

export type Schema = Kysely<unknown>;

type Refine = (column: ColumnDefinitionBuilder) => ColumnDefinitionBuilder;

export interface Column {
  readonly type: ColumnDataType;
  readonly refine?: Refine;
  readonly nullable?: boolean;
  readonly indexed?: boolean;
}

export const text: Column = { type: 'text' };
export const integer: Column = { type: 'integer' };
export const real: Column = { type: 'double precision' };
export const boolean: Column = { type: 'boolean' };
export const json: Column = { type: 'json' };

/** A whole number of up to 53 bits. SQLite's integers are all that wide, and only they make a table's own key. */
export function wide(db: Schema): Column {
  return { type: db.getExecutor().adapter instanceof SqliteAdapter ? 'integer' : 'bigint' };
}

/** A key that the code supplies. */
export function key({ type }: Column): Column {
  return { type, refine: (column) => column.primaryKey() };
}

/** An id that the database supplies, and never gives out twice. */
export function serial(db: Schema): Column {
  const isSqlite = db.getExecutor().adapter instanceof SqliteAdapter;
  return {
    type: 'integer',
    refine: (column) =>
      isSqlite ? column.primaryKey().autoIncrement() : column.primaryKey().generatedByDefaultAsIdentity(),
  };
}

export function optional(column: Column): Column {
  return { ...column, nullable: true };
}

export function withDefault(column: Column, value: string | number | boolean): Column {
  return { ...column, refine: (builder) => builder.defaultTo(value) };
}

export function reference(table: string, onDelete: 'restrict' | 'cascade' | 'set null' = 'restrict'): Column {
  return {
    type: 'integer',
    indexed: true,
    refine: (column) => column.references(`${table}.id`).onDelete(onDelete),
  };
}

function definitionOf({ refine = (column) => column, nullable }: Column): Refine {
  return (column) => refine(nullable ? column : column.notNull());
}

export async function createTable(
  db: Schema,
  table: string,
  columns: Record<string, Column>,
  unique: string[] = [],
): Promise<void> {
  let builder = db.schema.createTable(table);
  for (const [name, column] of Object.entries(columns))
    builder = builder.addColumn(name, column.type, definitionOf(column));
  await builder.execute();
  if (unique.length > 0)
    await db.schema.createIndex(`${table}_unique`).on(table).columns(unique).unique().execute();
  for (const [name, { indexed }] of Object.entries(columns)) {
    if (indexed && name !== unique[0]) await createIndex(db, table, [name]);
  }
}

export async function createIndex(db: Schema, table: string, columns: string[]): Promise<void> {
  await db.schema
    .createIndex([table, ...columns].join('_'))
    .on(table)
    .columns(columns)
    .execute();
}

/** An ordered list of references, which goes when its owner does. */
export async function createLinkTable(
  db: Schema,
  table: string,
  owner: string,
  target: string,
): Promise<void> {
  const columns = { ownerId: reference(owner, 'cascade'), position: integer, targetId: reference(target) };
  await createTable(db, table, columns, ['ownerId', 'position']);
}

/** An ordered list of objects, which goes when its owner does. */
export async function createPartTable(
  db: Schema,
  table: string,
  owner: string,
  columns: Record<string, Column>,
): Promise<void> {
  await createTable(db, table, { ownerId: reference(owner, 'cascade'), position: integer, ...columns }, [
    'ownerId',
    'position',
  ]);
}

export async function addColumns(db: Schema, table: string, columns: Record<string, Column>): Promise<void> {
  for (const [name, column] of Object.entries(columns)) {
    await db.schema.alterTable(table).addColumn(name, column.type, definitionOf(column)).execute();
    if (column.indexed) await createIndex(db, table, [name]);
  }
}

/** A table of one row, which starts with each column's default. */
export async function createSettingsTable(
  db: Schema,
  table: string,
  columns: Record<string, Column>,
): Promise<void> {
  await createTable(db, table, { id: key(integer), name: text, ...columns });
  await sql`insert into ${sql.table(table)} (id, name) values (1, '')`.execute(db);
}
