import { Kysely, type Dialect } from 'kysely';
import { postgresDialect, type PostgresOptions } from './postgres.ts';
import { sqliteThreadDialect } from './sqlite-thread.ts';
import { sqliteDialect } from './sqlite.ts';
import type { Tables } from './tables.ts';

/** For code that only reads: connections that are kept for reading, or a transaction. */
export type Database<Schema = Tables> = Pick<Kysely<Schema>, 'selectFrom' | 'getExecutor' | 'fn'>;

export type WritableDatabase<Schema = Tables> = Kysely<Schema>;

/** A SQLite file, or a PostgreSQL database. */
export type DatabaseLocation = { readonly file: string } | { readonly url: string; readonly schema?: string };

export interface ConnectOptions extends PostgresOptions {
  /** SQLite works on threads of its own, so that a slow query stops nothing else. */
  readonly usesThreads?: boolean;
}

function dialectOf(location: DatabaseLocation, options: ConnectOptions): Dialect {
  if (!('file' in location)) return postgresDialect(location.url, location.schema, options);
  return options.usesThreads
    ? sqliteThreadDialect(location.file, options.connections ?? 1)
    : sqliteDialect(location.file, options.isSnapshot);
}

export function connect<Schema = Tables>(
  location: DatabaseLocation,
  options: ConnectOptions = {},
): WritableDatabase<Schema> {
  return new Kysely<Schema>({ dialect: dialectOf(location, options) });
}

export async function connected<Schema, Result>(
  db: WritableDatabase<Schema>,
  work: (db: WritableDatabase<Schema>) => Promise<Result>,
): Promise<Result> {
  try {
    return await work(db);
  } finally {
    await db.destroy();
  }
}
