import type { DirectoryKind } from '../../../../contract/identity/directory-sync.ts';
import type { Row } from '../../../platform/database/rows.ts';

const MINUTE_MS = 60_000;
const DAY_MS = 86_400_000;

/** A sync that failed or was held is tried again after this long, unless the server's own interval is shorter. */
const RETRY_MINUTES = 5;

type Scheduled = Pick<
  Row<DirectoryKind>,
  | 'syncIntervalMinutes'
  | 'fullSyncIntervalDays'
  | 'fullSyncHour'
  | 'fullSyncMinute'
  | 'lastSyncAt'
  | 'lastFullSyncAt'
  | 'lastTriedAt'
  | 'syncMark'
  | 'status'
  | 'heldRemovals'
  | 'removalDeclinedAt'
>;

/** The set time of day in UTC, that many days after the last such time that a full sync has covered, even a declined one. */
function nextFullSync({
  lastFullSyncAt,
  removalDeclinedAt,
  fullSyncIntervalDays,
  fullSyncHour,
  fullSyncMinute,
}: Scheduled): number {
  if (fullSyncIntervalDays === 0) return Infinity;
  const timeOfDay = (fullSyncHour * 60 + fullSyncMinute) * MINUTE_MS;
  return (
    (Math.floor((Date.parse(removalDeclinedAt ?? lastFullSyncAt ?? '') - timeOfDay) / DAY_MS) +
      fullSyncIntervalDays) *
      DAY_MS +
    timeOfDay
  );
}

export function syncDue(server: Scheduled, now: number): 'full' | 'changes' | undefined {
  const { syncIntervalMinutes: minutes, syncMark, status, lastTriedAt, lastSyncAt } = server;
  const isOlderThan = (time: string | null, limit: number): boolean =>
    time === null || now - Date.parse(time) >= limit * MINUTE_MS;
  const hasFailed = status === 'UNAVAILABLE';
  const isHeld = server.heldRemovals > 0;
  if ((hasFailed || isHeld) && !isOlderThan(lastTriedAt, Math.min(minutes || RETRY_MINUTES, RETRY_MINUTES)))
    return undefined;
  if (isHeld || now >= nextFullSync(server)) return 'full';
  // With no mark every sync reads everyone, and would at once ask again what has just been declined.
  if (!syncMark && server.removalDeclinedAt !== null) return undefined;
  if (syncMark === null) return 'full';
  return hasFailed || (minutes > 0 && isOlderThan(lastSyncAt, minutes)) ? 'changes' : undefined;
}
