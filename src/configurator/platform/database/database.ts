import { Kysely } from 'kysely';
import { postgresDialect } from './postgres.ts';
import { sqliteDialect } from './sqlite.ts';
import type { Tables } from './tables.ts';

/** The database, or a transaction on it. Inside a change use only the change's own: there is one connection. */
export type Database = Kysely<Tables>;

/** A SQLite file, or a PostgreSQL database. */
export type Place = { readonly file: string } | { readonly url: string; readonly schema?: string };

/** With `isSnapshot`, a transaction only reads, sees one moment, and holds up no writer. */
export function connect(place: Place, { isSnapshot = false } = {}): Database {
  return new Kysely<Tables>({
    dialect:
      'file' in place
        ? sqliteDialect(place.file, isSnapshot)
        : postgresDialect(place.url, place.schema, isSnapshot),
  });
}

export async function connected<Result>(
  db: Database,
  work: (db: Database) => Promise<Result>,
): Promise<Result> {
  try {
    return await work(db);
  } finally {
    await db.destroy();
  }
}
