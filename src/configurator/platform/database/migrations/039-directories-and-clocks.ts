import { sql } from 'kysely';
import { addColumns, boolean, integer, optional, text, withDefault, type Schema } from './builder.ts';

export async function up(db: Schema): Promise<void> {
  const off = withDefault(boolean, false);
  await addColumns(db, 'ldapServer', { usesStartTls: off });
  await addColumns(db, 'ldapSignIn', { usesStartTls: off, includesNestedGroups: withDefault(boolean, true) });
  await addColumns(db, 'radiusSignIn', { operatorLevel: optional(integer) });
  await addColumns(db, 'ntpServer', {
    isRefused: off,
    pollMinutes: withDefault(integer, 1),
    nextPollAt: optional(text),
  });

  // An upgrade must give nobody a role that they did not have.
  await sql`update "ldapSignIn" set "includesNestedGroups" = false where host <> ''`.execute(db);

  const { rows } = await sql<{ old: string }>`select cast(mappings as text) as old from "ldapSignIn"`.execute(
    db,
  );
  for (const { old } of rows) {
    const mappings = JSON.stringify({ ...(JSON.parse(old) as object), operatorMapping: '' });
    await sql`update "ldapSignIn" set mappings = ${mappings}`.execute(db);
  }
}
