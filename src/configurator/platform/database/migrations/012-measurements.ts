import { sql } from 'kysely';
import { createTable, key, text, wide, type Schema } from './builder.ts';

export async function up(db: Schema): Promise<void> {
  await createTable(db, 'measurementTime', { key: key(text), measuredAt: wide(db) });
  // What was measured before gets a whole life from now.
  for (const kind of ['peerConnection', 'connection'])
    for (const measure of ['mos', 'asr'])
      await sql`insert into "measurementTime" ("key", "measuredAt")
      select ${sql.lit(`${kind} `)} || id || ${sql.lit(` ${measure}`)}, ${sql.lit(Date.now())}
      from ${sql.table(kind)} where ${sql.ref(measure)} is not null`.execute(db);
}
