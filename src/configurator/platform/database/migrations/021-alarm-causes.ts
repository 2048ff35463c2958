import {
  addColumns,
  boolean,
  createIndex,
  createTable,
  integer,
  key,
  optional,
  text,
  withDefault,
  type Schema,
} from './builder.ts';

export async function up(db: Schema): Promise<void> {
  await addColumns(db, 'activeAlarm', {
    causedBy: optional(integer),
    impact: withDefault(text, ''),
    isFlapping: withDefault(boolean, false),
    isQuiet: withDefault(boolean, false),
  });
  await createIndex(db, 'activeAlarm', ['identifier']);
  await createTable(db, 'quietElement', { id: key(text) });
}
