import { createTable, integer, text, wide, type Schema } from '../migrations/builder.ts';

export async function up(db: Schema): Promise<void> {
  const key = { phase: text, start: wide(db), element: wide(db) };
  await createTable(db, 'callLoad', { ...key, calls: integer }, Object.keys(key));
}
