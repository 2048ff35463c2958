import type { Storage } from '../change/change.ts';

/** Configurators on one database must have one key, or each would store secrets that the others cannot read. */
export async function checkSharesKey({ db, vault, databaseUrl }: Storage): Promise<void> {
  if (databaseUrl === undefined) return;
  const value = vault.keyFor('check');
  await db
    .insertInto('keyCheck')
    .values({ id: 1, value })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  if ((await db.selectFrom('keyCheck').select('value').executeTakeFirstOrThrow()).value !== value)
    throw new Error('its secrets were stored with another secret.key');
}
