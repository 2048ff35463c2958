/** The last stage: what becomes of a message, and of its channel, after an attempt. */
import { capitalized, titled } from '../../../contract/wording.ts';
import type { Change } from '../../platform/changes/change.ts';
import { deleteWhere, rowsById, updateRow, type Row } from '../../platform/database/rows.ts';
import { faultKey, setFault } from '../alarms/index.ts';
import type { Message } from './message.ts';
import type { Outcome } from './outcome.ts';
import { trimDeliveries } from './queue.ts';

const WAITS_MS = [2000, 5000, 15_000, 30_000, 60_000, 120_000];
const LONGEST_WAIT_MS = 300_000;
const LONGEST_RETRY_AFTER_MS = 3_600_000;
const GIVE_UP_MS = 86_400_000;
const ATTEMPTS_FOR_ALARM = 3;

const FAULT_NAME = 'Channel is failing';

function waitAfter(attempts: number, { retryAfterMs = 0 }: Outcome): number {
  return Math.max(WAITS_MS[attempts - 1] ?? LONGEST_WAIT_MS, Math.min(retryAfterMs, LONGEST_RETRY_AFTER_MS));
}

/** A channel that works again has no fault and no alarm. */
export async function noteSuccess(change: Change, id: number): Promise<void> {
  await updateRow(change.db, 'channel', id, { fault: '', lastSentAt: change.now.toISOString() });
  await setFault(change, faultKey({ kind: 'channel', id }), undefined);
}

async function noteFailure(change: Change, id: number, fault: string, isAlarm: boolean): Promise<void> {
  const [channel] = await rowsById(change.db, 'channel', [id]);
  if (!channel?.enabled) return;
  await updateRow(change.db, 'channel', id, { fault });
  if (!isAlarm) return;
  await setFault(change, faultKey({ kind: 'channel', id }), {
    source: capitalized(titled({ kind: 'channel', name: channel.name })),
    name: FAULT_NAME,
    severity: 'MAJOR',
    type: 'COMMUNICATIONS_ALARM',
    probableCause: 'TRANSMIT_FAILURE',
    description: fault,
  });
}

export async function noteAttempt(
  change: Change,
  row: Row<'channelMessage'>,
  outcome: Outcome,
): Promise<void> {
  const { id, channelId, createdAt } = row;
  const { event, alarms } = row.message as Message;
  const { result, description } = outcome;
  const now = change.now.getTime();
  const attempts = row.attempts + 1;
  const isRetried = result === 'failed' && now - Date.parse(createdAt) < GIVE_UP_MS;
  await updateRow(change.db, 'channelMessage', id, {
    attempts,
    result: description,
    ...(isRetried
      ? { nextAttemptAt: new Date(now + waitAfter(attempts, outcome)).toISOString() }
      : { state: result === 'sent' ? 'SENT' : 'FAILED', nextAttemptAt: null, message: null }),
  });
  // One a minute would push everything else out of the log.
  if (event === 'REPEAT' && result === 'sent') await deleteWhere(change.db, 'channelMessage', 'id', id);
  await trimDeliveries(change, channelId);
  change.outdates('channel');
  if (result === 'sent') return noteSuccess(change, channelId);
  // Two channels that refuse each other's alarms could otherwise keep raising them.
  const isAboutChannels = alarms.every(({ name }) => name === FAULT_NAME);
  await noteFailure(
    change,
    channelId,
    description,
    isRetried ? attempts >= ATTEMPTS_FOR_ALARM : !isAboutChannels,
  );
}
