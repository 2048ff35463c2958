import { addColumns, json, withDefault, type Schema } from './builder.ts';

export async function up(db: Schema): Promise<void> {
  await addColumns(db, 'timeCondition', { yearlyDates: withDefault(json, '[]') });
}
