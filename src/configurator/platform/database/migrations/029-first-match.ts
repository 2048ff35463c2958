import { addColumns, boolean, withDefault, type Schema } from './builder.ts';

export async function up(db: Schema): Promise<void> {
  await addColumns(db, 'normalizationGroup', { firstMatch: withDefault(boolean, false) });
}
