/** The fourth stage: messages wait in the database, in their order. Those that are done with are the log. */
import type { Channel, Delivery } from '../../../contract/alarms/channel.ts';
import { batchesOf } from '../../../contract/collections.ts';
import type { Change } from '../../platform/changes/change.ts';
import type { Database } from '../../platform/database/database.ts';
import { insertRows, type Row } from '../../platform/database/rows.ts';
import type { Message } from './message.ts';
import { pagerDutyActions } from './receivers/pagerduty.ts';
import { titleOf } from './wording.ts';

const MOST_ALARMS_IN_MESSAGE = 1000;
const LOG_LENGTH = 100;

/** Alertmanager must hear of every alarm. For the others, the worst stand for a storm that is too large. */
function partsFor({ type }: Channel, message: Message): Message[] {
  if (type === 'PAGERDUTY' && pagerDutyActions(message).length === 0) return [];
  return batchesOf(message.alarms, MOST_ALARMS_IN_MESSAGE)
    .slice(0, type === 'ALERTMANAGER' ? undefined : 1)
    .flatMap(([first, ...rest]): Message[] => (first ? [{ ...message, alarms: [first, ...rest] }] : []));
}

export async function enqueue(change: Change, channel: Channel, messages: readonly Message[]): Promise<void> {
  const now = change.now.toISOString();
  const rows = messages
    .flatMap((message) => partsFor(channel, message))
    .map((message) => ({
      channelId: channel.id,
      title: titleOf(message),
      state: 'WAITING' as const,
      createdAt: now,
      attempts: 0,
      nextAttemptAt: now,
      result: '',
      message,
    }));
  await insertRows(change.db, 'channelMessage', rows);
  if (rows.length > 0) change.outdates('channel');
}

/** By channel, for those that have any. */
export async function countWaiting(db: Database): Promise<Map<number, number>> {
  const rows = await db
    .selectFrom('channelMessage')
    .where('state', '=', 'WAITING')
    .select(({ fn }) => ['channelId', fn.countAll().as('count')])
    .groupBy('channelId')
    .execute();
  return new Map(rows.map(({ channelId, count }) => [channelId, Number(count)]));
}

export function firstWaiting(db: Database, channelId: number): Promise<Row<'channelMessage'> | undefined> {
  return db
    .selectFrom('channelMessage')
    .selectAll()
    .where((row) => row.and({ state: 'WAITING', channelId }))
    .orderBy('id')
    .limit(1)
    .executeTakeFirst();
}

export async function retryAtOnce({ db, now }: Change, channelId: number): Promise<void> {
  await db
    .updateTable('channelMessage')
    .set({ nextAttemptAt: now.toISOString() })
    .where((row) => row.and({ state: 'WAITING', channelId }))
    .execute();
}

export function readDeliveries(db: Database, channelId: number): Promise<Delivery[]> {
  return db
    .selectFrom('channelMessage')
    .select(['id', 'title', 'state', 'createdAt', 'attempts', 'nextAttemptAt', 'result'])
    .where('channelId', '=', channelId)
    .orderBy('id', 'desc')
    .limit(LOG_LENGTH)
    .execute();
}

export async function trimDeliveries({ db }: Change, channelId: number): Promise<void> {
  const done = db
    .selectFrom('channelMessage')
    .select('id')
    .where('channelId', '=', channelId)
    .where('state', '!=', 'WAITING');
  const kept = done.orderBy('id', 'desc').limit(LOG_LENGTH);
  await db.deleteFrom('channelMessage').where('id', 'in', done).where('id', 'not in', kept).execute();
}
