import { sql, type Kysely } from 'kysely';
import { addColumns, json, withDefault, type Schema } from './builder.ts';

const MOVED = [
  'onInitial',
  'onRedirect',
  'onRefer',
  'onBrokenConnection',
  'onFax',
  'testMode',
  'requestType',
  'headers',
  'tags',
  'isForRegisteredUsers',
  'leastScore',
  'mostScore',
];

/** A rule's conditions that refer to nothing become one JSON column, so that a new one needs no migration. */
export async function up(schema: Schema): Promise<void> {
  await addColumns(schema, 'routingRule', { conditions: withDefault(json, '{}') });
  const db = schema as Kysely<{ routingRule: Record<string, unknown> }>;
  for (const { id, ...conditions } of await db
    .selectFrom('routingRule')
    .select(['id', ...MOVED])
    .execute())
    await db.updateTable('routingRule').set({ conditions }).where('id', '=', id).execute();
  for (const column of MOVED) await sql`alter table "routingRule" drop column ${sql.ref(column)}`.execute(db);
}
