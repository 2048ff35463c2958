import { sql } from 'kysely';
import {
  addColumns,
  createIndex,
  createTable,
  integer,
  optional,
  serial,
  text,
  withDefault,
  type Schema,
} from './builder.ts';

export async function up(db: Schema): Promise<void> {
  await createTable(
    db,
    'apiToken',
    {
      id: serial(db),
      name: text,
      role: text,
      expiresAt: optional(text),
      createdAt: text,
      lastUsedAt: optional(text),
      tokenHash: text,
    },
    ['name'],
  );
  await createIndex(db, 'apiToken', ['tokenHash']);

  await addColumns(db, 'signIn', {
    id: withDefault(integer, 0),
    method: withDefault(text, 'LOCAL'),
    address: withDefault(text, ''),
    userAgent: withDefault(text, ''),
  });
  await sql`update "signIn" set "method" = 'DIRECTORY' where "operatorId" is null`.execute(db);
  await sql`
    update "signIn" set "id" = numbered.place
    from (select "tokenHash" as hash, row_number() over (order by "startedAt") as place from "signIn") as numbered
    where "tokenHash" = numbered.hash`.execute(db);
}
