import { existsSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { SqliteDialect, type Dialect } from 'kysely';
import { openSqlite } from './sqlite-file.ts';

export function sqliteDialect(file: string, isSnapshot = false): Dialect {
  return new SqliteDialect({ database: openSqlite(file, isSnapshot) });
}

/** Whether any other connection, of any process, has the file open. */
export function isOpenElsewhere(file: string): boolean {
  if (!existsSync(file)) return false;
  const database = new Sqlite(file, { timeout: 0 });
  try {
    database.exec('pragma locking_mode = exclusive; begin exclusive; rollback');
    return false;
  } catch (error) {
    return error instanceof Sqlite.SqliteError && error.code === 'SQLITE_BUSY';
  } finally {
    database.close();
  }
}
