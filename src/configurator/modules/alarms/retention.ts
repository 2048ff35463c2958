import { setImmediate } from 'node:timers/promises';
import { retention } from '../../../contract/alarms/settings.ts';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import { trimLog } from '../../platform/database/log-tables.ts';
import { readSettings, settingsStore } from '../../platform/resources/settings.ts';

export const retentionStore = settingsStore(retention);

const DAY_MS = 86_400_000;

/** Deletes what is older than the settings allow, a little at a time so that requests go on being answered. */
export async function trimLogs(storage: Storage, stopping: AbortSignal, now = Date.now()): Promise<void> {
  const { historyDays, journalDays } = await readSettings(storage.db, retentionStore);
  for (const [log, days] of [
    ['alarmHistory', historyDays],
    ['journalEntry', journalDays],
  ] as const) {
    while (!stopping.aborted) {
      const isDone = await applyChange(storage, OBSERVED, async (change) => {
        const count = await trimLog(change.db, log, new Date(now - days * DAY_MS));
        if (count > 0) change.outdates(log);
        return count === 0;
      });
      if (isDone) break;
      await setImmediate();
    }
  }
}
