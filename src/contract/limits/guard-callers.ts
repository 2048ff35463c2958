/** The callers who have tripped a guard, for operators and for routers. */
import { z } from 'zod';
import { flag, id, text } from '../fields.ts';
import { idParams, operation } from '../operation.ts';
import { link } from '../routers/link.ts';
import { guardAction } from './guard.ts';

/** For each guard. */
export const MOST_LISTED_CALLERS = 10_000;
export const LONGEST_CALLER = 64;

/** All callers who give no number at all count as this one. */
export const ANONYMOUS_CALLER = 'anonymous';

const blockedCaller = z.object({
  id,
  caller: z.string(),
  /** The calling number as the node sent it, which is how the list of calls has it. It can be empty. */
  sentAs: z.string(),
  guardId: id,
  guardName: z.string(),
  action: guardAction,
  since: z.string(),
  until: z.string(),
  /** Those that led to it, and those since. */
  calls: z.int(),
});
export type BlockedCaller = z.output<typeof blockedCaller>;

export const listBlockedCallers = operation({
  method: 'GET',
  path: '/ext/blockedCaller',
  summary: 'List the callers that guards block or report: the newest 10,000',
  role: 'MONITOR',
  params: z.object({ guardId: id.optional() }),
  reply: z.array(blockedCaller),
});

export const releaseCallers = operation({
  method: 'POST',
  path: '/ext/blockedCaller/release',
  summary: 'Release callers and forget their counts. With “exempt”, their guards no longer count them',
  role: 'ADMIN',
  body: z.object({ ids: z.array(id).min(1).max(MOST_LISTED_CALLERS), exempt: flag }),
  reply: z.object({ released: z.int() }),
});

const caller = text(LONGEST_CALLER);
const milliseconds = z.int().min(0);

/** A counted call: its guard, its caller, its time, and the key that tells a second question about it. */
export const sharedHit = z.tuple([id, caller, milliseconds, z.int()]);
export type SharedHit = z.output<typeof sharedHit>;

const period = { guardId: id, caller, since: milliseconds, until: milliseconds };

/** A router's word that a caller is listed. The calls that led to it count once, however many routers tell of them. */
export const guardTrip = z.object({
  ...period,
  sentAs: caller,
  earlierCalls: z.int().min(0).max(1_000_000),
  newCalls: z.int().min(0).max(1_000_000),
});
export type GuardTrip = z.output<typeof guardTrip>;

export const sharedListing = z.object({ ...period, releasedAt: milliseconds.nullable() });
export type SharedListing = z.output<typeof sharedListing>;

const cursor = z.int().min(0).default(0);

export const sharedCallers = z.object({
  listings: z.array(sharedListing),
  hits: z.array(sharedHit),
  /** What to ask with next time. */
  listingsAfter: cursor,
  hitsAfter: cursor,
  hasMore: z.boolean(),
});
export type SharedCallers = z.output<typeof sharedCallers>;

/** A router that has just started asks for its own hits too. */
const position = z.object({ listingsAfter: cursor, hitsAfter: cursor, withOwn: flag });
export type CallersPosition = z.output<typeof position>;

export const getSharedCallers = operation({
  ...link,
  method: 'GET',
  path: '/ext/router/{id}/callers',
  summary: 'Get the callers that were listed or released, and the calls that guards counted on other routers',
  params: idParams.extend(position.shape),
  reply: sharedCallers,
});
