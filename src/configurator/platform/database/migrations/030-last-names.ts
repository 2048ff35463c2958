import { addColumns, integer, optional, text, withDefault, type Schema } from './builder.ts';

export async function up(db: Schema): Promise<void> {
  await addColumns(db, 'fileRepository', {
    lastNameHeader: withDefault(text, ''),
    lastNameColumn: optional(integer),
  });
}
