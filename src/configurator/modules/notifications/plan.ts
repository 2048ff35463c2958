/** Runs the stages up to the queue. A message is queued in the same transaction that notes what it says. */
import { isDeepStrictEqual } from 'node:util';
import type { Channel } from '../../../contract/alarms/channel.ts';
import { batchesOf } from '../../../contract/collections.ts';
import { applyChange, OBSERVED, type Change } from '../../platform/changes/change.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import { insertRows, rowsWhere, updateRow } from '../../platform/database/rows.ts';
import { dueNow } from './delay.ts';
import { Grouping } from './group.ts';
import { enqueue } from './queue.ts';
import { REPEAT_MS } from './receivers/alertmanager.ts';
import { select, type StoredAlarm } from './select.ts';
import { lastRecordId, readActive, readCleared, readNodeNames } from './stored-alarms.ts';
import { channelStore } from './stores.ts';
import type { Tracked } from './tracked.ts';

/** Past this, news stays with its alarms, where later news replaces it, until the queue is shorter. */
const MOST_WAITING = 200;

type ByAlarm = ReadonlyMap<number, Tracked>;

async function saveTracked(
  { db }: Change,
  channelId: number,
  before: ByAlarm,
  after: ByAlarm,
): Promise<void> {
  const differs = (id: number): boolean => !isDeepStrictEqual(before.get(id), after.get(id));
  for (const ids of batchesOf([...before.keys()].filter(differs), 500))
    await db
      .deleteFrom('channelAlarm')
      .where('channelId', '=', channelId)
      .where('alarmId', 'in', ids)
      .execute();
  const rows = [...after].map(([alarmId, tracked]) => ({ channelId, alarmId, tracked }));
  await insertRows(
    db,
    'channelAlarm',
    rows.filter(({ alarmId }) => differs(alarmId)),
  );
}

async function planChannel(
  change: Change,
  channel: Channel,
  stored: readonly StoredAlarm[],
): Promise<number> {
  const { id, type, waiting, reminderMinutes } = channel;
  const now = change.now.getTime();
  const rows = await rowsWhere(change.db, 'channelAlarm', 'channelId', [id]);
  const before = new Map(rows.map(({ alarmId, tracked }) => [alarmId, tracked as Tracked]));
  const selected = select(channel, before, new Map(stored.map((one) => [one.alarm.id, one])), now);
  const { due, nextAt } = dueNow(channel, selected, now);
  const grouping = new Grouping(selected, now);
  if (waiting < MOST_WAITING) grouping.tell(due);
  if (waiting === 0 && type === 'ALERTMANAGER') grouping.repeat(REPEAT_MS);
  if (waiting === 0 && reminderMinutes > 0) grouping.remind(reminderMinutes * 60_000);
  await enqueue(change, channel, grouping.messages);
  await saveTracked(change, id, before, grouping.tracked);
  return nextAt;
}

async function planAll(change: Change): Promise<number> {
  const { db } = change;
  const names = await readNodeNames(db);
  const active = await readActive(db, names);
  const last = await lastRecordId(db);
  const positions = await db.selectFrom('channel').select(['id', 'lastRecordId']).execute();
  let nextAt = Infinity;
  for (const channel of await channelStore.read(db)) {
    if (!channel.enabled) continue;
    const position = positions.find(({ id }) => id === channel.id)?.lastRecordId ?? last;
    const cleared = position < last ? await readCleared(db, position, names) : [];
    nextAt = Math.min(nextAt, await planChannel(change, channel, [...cleared, ...active]));
    if (position !== last) await updateRow(db, 'channel', channel.id, { lastRecordId: last });
  }
  return nextAt;
}

/** Gives the time at which more will be due, or undefined if no channel is on. */
export async function planMessages(storage: Storage, now = new Date()): Promise<number | undefined> {
  const on = await storage.db.selectFrom('channel').select('id').where('enabled', '=', true).execute();
  return on.length === 0 ? undefined : applyChange(storage, OBSERVED, planAll, now);
}
