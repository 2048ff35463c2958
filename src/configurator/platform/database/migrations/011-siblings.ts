import {
  addColumns,
  createTable,
  integer,
  json,
  key,
  text,
  wide,
  withDefault,
  type Schema,
} from './builder.ts';

export async function up(db: Schema): Promise<void> {
  await createTable(db, 'news', { id: key(wide(db)), senderId: integer, sentAt: text, content: json });
  await createTable(db, 'keyCheck', { id: key(integer), value: text });
  await addColumns(db, 'action', { ownerId: withDefault(integer, 0) });
}
