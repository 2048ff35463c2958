import type { Schema } from './builder.ts';

/** `upgrade` has copied these tables' rows to the database for call data. */
export async function up(db: Schema): Promise<void> {
  for (const table of ['call', 'callLedger', 'earlyReport', 'statistic'])
    await db.schema.dropTable(table).execute();
}
