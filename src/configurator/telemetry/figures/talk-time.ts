/** The talk time of the calls that were sent to peer connections, by when each began. Times are in seconds since 1970. */
import { sql } from 'kysely';
import type { Configuration } from '../../../engine/configuration.ts';
import type { CallDatabase } from '../../platform/database/call-tables.ts';
import { bucketsCovering, ceilTo, floorTo, smallestSizeAt, type BucketRun } from './bucket-sizes.ts';
import { rowsIn, sumOf } from './reading.ts';

/** A call that is up is known only by the minute in which it began. It is taken to have rung for the next one too. */
const TALKS_AFTER_SECONDS = 120;

export interface TalkQuery {
  readonly peerConnectionIds: readonly number[];
  /** On a quarter of an hour, as midnight is in every zone. */
  readonly from: number;
  readonly now: number;
}

export interface TalkTime {
  readonly peerConnectionId: number;
  readonly calls: number;
  readonly seconds: number;
  /** The start of the first bucket that has an attempt. */
  readonly firstAt: number;
}

/**
 * Of the calls that have ended. A peer connection can have two entries: where `from` is inside an hour whose quarters
 * are no longer kept, that hour counts in proportion.
 */
export async function readEndedTalk(
  db: CallDatabase,
  { peerConnectionIds, from, now }: TalkQuery,
): Promise<TalkTime[]> {
  async function read(runs: readonly BucketRun[], share: number): Promise<TalkTime[]> {
    if (runs.length === 0 || share === 0) return [];
    const rows = await rowsIn(db, 'figure', ['peerConnection'], runs, peerConnectionIds)
      .select(['element', sumOf('talks'), sumOf('talkMs'), sql<number>`min(start)`.as('firstAt')])
      .groupBy('element')
      .execute();
    return rows.map(({ element, talks, talkMs, firstAt }) => ({
      peerConnectionId: element,
      calls: share * talks,
      seconds: (share * talkMs) / 1000,
      firstAt,
    }));
  }
  const seconds = smallestSizeAt(from, { now });
  const whole = ceilTo(from, seconds);
  return [
    ...(await read([{ seconds, from: floorTo(from, seconds), until: whole }], (whole - from) / seconds)),
    ...(await read(bucketsCovering(whole, ceilTo(now + 1, 3600), { now }), 1)),
  ];
}

/** Of the calls that are still up. One that has been closed for its age no longer counts. */
export async function readOngoingTalk(
  db: CallDatabase,
  { callSettings }: Configuration,
  { peerConnectionIds, from, now }: TalkQuery,
): Promise<TalkTime[]> {
  const run = {
    seconds: 60,
    from: Math.max(from, now - callSettings.openMinutes * 60),
    until: now - TALKS_AFTER_SECONDS,
  };
  const rows = await rowsIn(db, 'figure', ['peerConnection'], [run], peerConnectionIds)
    .where('up', '>', 0)
    .select(['element', 'start', sumOf('up')])
    .groupBy(['element', 'start'])
    .execute();
  return rows.map(({ element, start, up }) => ({
    peerConnectionId: element,
    calls: up,
    seconds: up * (run.until - start),
    firstAt: start,
  }));
}
