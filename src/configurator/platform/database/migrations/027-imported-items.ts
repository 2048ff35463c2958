import { createTable, integer, text, type Schema } from './builder.ts';

export async function up(db: Schema): Promise<void> {
  await createTable(
    db,
    'importedItem',
    { scope: text, kind: text, key: text, itemId: integer, sourceName: text },
    ['scope', 'kind', 'itemId'],
  );
}
