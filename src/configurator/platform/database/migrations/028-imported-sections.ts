import { createTable, integer, json, serial, text, type Schema } from './builder.ts';

export async function up(db: Schema): Promise<void> {
  await createTable(db, 'importedSection', {
    id: serial(db),
    groupId: { ...integer, indexed: true },
    name: text,
    content: json,
    importedAt: text,
    entryIds: json,
  });
}
