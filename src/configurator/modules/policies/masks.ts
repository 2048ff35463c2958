/** DID masking: a caller shows a number from a pool, and whoever calls that number back reaches them. */
import { randomInt } from 'node:crypto';
import type { SelectQueryBuilder } from 'kysely';
import type { PolicyRule } from '../../../contract/policies/policy-rule.ts';
import type { Lookup, LookupAnswer } from '../../../engine/policies/lookup.ts';
import { poolOf } from '../../../engine/policies/number-pool.ts';
import type { Change } from '../../platform/changes/change.ts';
import type { WritableDatabase } from '../../platform/database/database.ts';
import { deleteWhere, insertRow, type Row } from '../../platform/database/rows.ts';
import type { Tables } from '../../platform/database/tables.ts';

type Masks = SelectQueryBuilder<Tables, 'mask', Row<'mask'>>;

/** A test stores nothing. */
export async function askMasks(
  change: Change,
  policy: PolicyRule,
  patterns: readonly string[] | undefined,
  lookup: Lookup,
  isTest: boolean,
): Promise<LookupAnswer> {
  const webServiceId = policy.webServiceId ?? 0;
  const masks: Masks = change.db
    .selectFrom('mask')
    .selectAll()
    .where('webServiceId', '=', webServiceId)
    .where('expiresAt', '>', change.now.toISOString())
    .orderBy('id', 'desc');
  if (policy.direction === 'INCOMING') return callBack(masks, policy, lookup);

  const { sourceUser: caller, destinationUser: callee } = lookup;
  const toCallee = await masks.where('callee', '=', callee).execute();
  const own = toCallee.find((mask) => mask.caller === caller);
  const number = patterns
    ? (own?.number ?? (await freeNumber(masks, patterns, policy.matchedBy === 'DEST' ? undefined : toCallee)))
    : caller;
  if (number === undefined) return { failure: 'every number of the pool is in use' };
  if (!isTest) {
    if (own) await deleteWhere(change.db, 'mask', 'id', own.id);
    await insertRow(change.db, 'mask', {
      webServiceId,
      caller,
      callee,
      number,
      expiresAt: new Date(change.now.getTime() + policy.expirySeconds * 1000).toISOString(),
    });
  }
  return patterns ? { sourceUser: number } : {};
}

/** One that nobody has. Failing that, where a call back is known by who makes it, one that this callee has not been shown. */
async function freeNumber(
  masks: Masks,
  patterns: readonly string[],
  toCallee: readonly Row<'mask'>[] | undefined,
): Promise<string | undefined> {
  const pool = poolOf(patterns);
  const size = Math.min(pool.size, 2 ** 47);
  const start = size > 0 ? randomInt(size) : 0;
  const firstOutside = (taken: readonly { number: string }[]): string | undefined => {
    const numbers = new Set(taken.map(({ number }) => number));
    for (let step = 0; step < size; step++)
      if (!numbers.has(pool.at((start + step) % size))) return pool.at((start + step) % size);
    return undefined;
  };
  return (
    firstOutside(await masks.clearSelect().clearOrderBy().select('number').distinct().execute()) ??
    (toCallee && firstOutside(toCallee))
  );
}

async function callBack(
  masks: Masks,
  { matchedBy, callBackHeader }: PolicyRule,
  { sourceUser, destinationUser }: Lookup,
): Promise<LookupAnswer> {
  const byCaller = matchedBy === 'DEST' ? masks : masks.where('callee', '=', sourceUser);
  const mask = await (matchedBy === 'SOURCE' ? byCaller : byCaller.where('number', '=', destinationUser))
    .limit(1)
    .executeTakeFirst();
  if (!mask) return {};
  return callBackHeader === ''
    ? { destinationUser: mask.caller }
    : { header: { name: callBackHeader, value: mask.caller } };
}

export async function dropExpiredMasks(db: WritableDatabase): Promise<void> {
  await db.deleteFrom('mask').where('expiresAt', '<=', new Date().toISOString()).execute();
}
