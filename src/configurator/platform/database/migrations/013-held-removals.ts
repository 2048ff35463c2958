import { addColumns, integer, optional, text, withDefault, type Schema } from './builder.ts';

export async function up(db: Schema): Promise<void> {
  const heldRemovals = withDefault(integer, 0);
  await addColumns(db, 'ldapServer', { heldRemovals, removalDeclinedAt: optional(text) });
  await addColumns(db, 'fileRepository', { heldRemovals });
}
