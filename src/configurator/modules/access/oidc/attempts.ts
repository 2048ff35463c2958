/** Sign-ins that are away at the provider. They are in the database, so any configurator can finish one. */
import { hashOfToken } from '../../../../credentials/api-token.ts';
import type { Storage } from '../../../platform/changes/storage.ts';
import type { Row } from '../../../platform/database/rows.ts';
import { Refusal } from '../../../platform/refusal.ts';
import { newToken } from '../sessions.ts';

export const ATTEMPT_MINUTES = 10;
export const MOST_FROM_ONE_ADDRESS = 200;
const MOST_ATTEMPTS = 10_000;

export interface Attempt {
  readonly state: string;
  readonly nonce: string;
  readonly codeVerifier: string;
  readonly redirectUri: string;
}

/** `browser` is the token in the cookie of the browser that began it. Without it, the row gives neither secret. */
function attemptOf({ state, redirectUri }: Row<'oidcAttempt'>, browser: string): Attempt {
  const derived = (purpose: string): string => hashOfToken(`${purpose} ${state} ${browser}`);
  return { state, redirectUri, nonce: derived('nonce'), codeVerifier: derived('verifier') };
}

function oldestValid(): string {
  return new Date(Date.now() - ATTEMPT_MINUTES * 60_000).toISOString();
}

export async function beginAttempt(
  { writer }: Storage,
  browser: string,
  { address, redirectUri }: Pick<Row<'oidcAttempt'>, 'address' | 'redirectUri'>,
): Promise<Attempt> {
  const row = {
    state: newToken(),
    browserHash: hashOfToken(browser),
    address,
    redirectUri,
    startedAt: new Date().toISOString(),
    isUsed: false,
  };
  await writer.transaction().execute(async (db) => {
    await db.deleteFrom('oidcAttempt').where('startedAt', '<', oldestValid()).execute();
    const { all, own } = await db
      .selectFrom('oidcAttempt')
      .select(({ fn }) => [
        fn.countAll<number>().as('all'),
        fn.countAll<number>().filterWhere('address', '=', address).as('own'),
      ])
      .executeTakeFirstOrThrow();
    if (all >= MOST_ATTEMPTS || own >= MOST_FROM_ONE_ADDRESS)
      throw new Refusal('tooManyRequests', 'Too many sign-ins have been begun. Try again in a few minutes.', {
        retryAfterSeconds: ATTEMPT_MINUTES * 60,
      });
    await db.insertInto('oidcAttempt').values(row).execute();
  });
  return attemptOf(row, browser);
}

/** Gives an attempt once, and only to the browser that began it. Its row stays, to count against the limits. */
export async function takeAttempt(
  { writer }: Storage,
  browser: string,
  state: string,
): Promise<Attempt | undefined> {
  const row = await writer
    .updateTable('oidcAttempt')
    .set({ isUsed: true })
    .where('state', '=', state)
    .where('browserHash', '=', hashOfToken(browser))
    .where('isUsed', '=', false)
    .where('startedAt', '>=', oldestValid())
    .returningAll()
    .executeTakeFirst();
  return row && attemptOf(row, browser);
}

/** Saving the settings deletes every attempt. */
export async function isStillKnown({ db }: Storage, { state }: Attempt): Promise<boolean> {
  const row = await db
    .selectFrom('oidcAttempt')
    .select('state')
    .where('state', '=', state)
    .executeTakeFirst();
  return row !== undefined;
}
