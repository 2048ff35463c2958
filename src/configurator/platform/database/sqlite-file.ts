import Sqlite from 'better-sqlite3';
import type { SqliteDatabase, SqliteStatement } from 'kysely';
import { getOrCreate } from '../../../contract/collections.ts';
import { storable } from './storable.ts';

const MOST_CACHED_STATEMENTS = 500;

/** SQLite, made to treat booleans, JSON and letter case as PostgreSQL does, so that no query need know which it is. */
export function openSqlite(file: string, isSnapshot = false): SqliteDatabase {
  const database = new Sqlite(file);
  database.pragma('journal_mode = WAL');
  database.pragma('synchronous = FULL');
  database.pragma('foreign_keys = ON');
  database.function('lower', { deterministic: true }, (text: unknown) =>
    typeof text === 'string' ? text.toLowerCase() : text,
  );
  const statements = new Map<string, SqliteStatement>();
  return {
    close: () => database.close(),
    prepare(sql) {
      if (statements.size >= MOST_CACHED_STATEMENTS) statements.clear();
      // After some errors, a full disk among them, SQLite has rolled back by itself. Doing so again would hide the cause.
      const text = sql === 'rollback' && !database.inTransaction ? 'select 1' : sql;
      // A deferred transaction fails at once, instead of waiting, if another process wrote since its first read.
      return getOrCreate(statements, text, () =>
        converting(database.prepare(text === 'begin' && !isSnapshot ? 'begin immediate' : text)),
      );
    },
  };
}

type Row = Record<string, unknown>;

const readers: Record<string, ((stored: unknown) => unknown) | undefined> = {
  boolean: (stored) => stored === 1,
  json: (stored) => JSON.parse(String(stored)) as unknown,
};

function converting(statement: Sqlite.Statement<unknown[], Row>): SqliteStatement {
  const conversions = (statement.reader ? statement.columns() : []).flatMap(({ name, type }) => {
    const read = readers[type?.toLowerCase() ?? ''];
    return read ? [{ name, read }] : [];
  });
  const converted = (row: Row): Row => {
    for (const { name, read } of conversions) if (row[name] !== null) row[name] = read(row[name]);
    return row;
  };
  return {
    reader: statement.reader,
    all: (parameters) => statement.all(parameters.map(bindable)).map(converted),
    run: (parameters) => statement.run(parameters.map(bindable)),
    *iterate(parameters) {
      for (const row of statement.iterate(parameters.map(bindable))) yield converted(row);
    },
  };
}

function bindable(value: unknown): unknown {
  return typeof value === 'boolean' ? Number(value) : storable(value);
}
