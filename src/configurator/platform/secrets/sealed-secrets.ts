/** Finds every secret that the vault has sealed. Its columns are read from the database, which may be at any migration. */
import { sql } from 'kysely';
import type { Kind } from '../../../contract/kinds.ts';
import type { Database } from '../database/database.ts';
import { isSqlite } from '../database/ids.ts';
import { untyped } from '../database/rows.ts';
import type { Vault } from './vault.ts';

export interface SealedSecret {
  readonly kind: Kind;
  readonly id: number;
  readonly column: string;
  readonly sealed: string;
}

async function sealedColumns(db: Database): Promise<Pick<SealedSecret, 'kind' | 'column'>[]> {
  const columns = isSqlite(db)
    ? sql`select m.name as kind, c.name as "column" from sqlite_master m, pragma_table_info(m.name) c where m.type = 'table'`
    : sql`select table_name::text as kind, column_name::text as "column" from information_schema.columns where table_schema = current_schema()`;
  const { rows } = await sql<Pick<SealedSecret, 'kind' | 'column'>>`
    select * from (${columns}) as found where "column" like 'sealed%' order by kind`.execute(db);
  return rows;
}

export async function sealedSecrets(db: Database): Promise<SealedSecret[]> {
  const secrets: SealedSecret[] = [];
  for (const { kind, column } of await sealedColumns(db)) {
    const rows = await untyped(db)
      .selectFrom<string>(kind)
      .selectAll()
      .where<string, string>(column, '!=', '')
      .orderBy('id')
      .execute();
    for (const row of rows) secrets.push({ kind, id: Number(row.id), column, sealed: String(row[column]) });
  }
  return secrets;
}

export async function unreadableSecrets(db: Database, vault: Vault): Promise<SealedSecret[]> {
  return (await sealedSecrets(db)).filter(({ sealed }) => !vault.canOpen(sealed));
}
