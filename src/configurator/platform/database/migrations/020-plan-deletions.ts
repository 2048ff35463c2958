import { createTable, key, text, type Schema } from './builder.ts';

export async function up(db: Schema): Promise<void> {
  await createTable(db, 'planDeletion', { key: key(text) });
}
