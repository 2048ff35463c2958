/** Tells people of alarms, through channels. The stages are select, delay, group, queue and retry. */
import { changeTo } from '../../platform/jobs/scheduler.ts';
import type { Module } from '../../platform/module.ts';
import type { Platform } from '../../platform/platform.ts';
import { notificationHandlers } from './handlers.ts';
import { planMessages } from './plan.ts';
import { rest, Sender } from './sender.ts';
import { channelStore, notificationSettingsStore } from './stores.ts';

export const notificationStores = {
  channel: channelStore,
  notificationSettings: notificationSettingsStore,
};

/** Reminders are found at most this late. */
const LONGEST_PAUSE_MS = 10_000;
/** In a storm every alarm wakes the job, and each run reads them all. */
const SHORTEST_PAUSE_MS = 500;

export function notificationsModule(platform: Platform): Module {
  const sender = new Sender(platform);
  async function plan(): Promise<number | undefined> {
    const nextAt = await planMessages(platform);
    if (nextAt === undefined) return undefined;
    await rest(SHORTEST_PAUSE_MS, platform.stopping);
    return Math.max(0, Math.min(nextAt - Date.now(), LONGEST_PAUSE_MS));
  }
  return {
    handlers: notificationHandlers(platform),
    jobs: [
      {
        name: 'Queueing notifications',
        pauseMs: LONGEST_PAUSE_MS,
        run: plan,
        wakesOn: changeTo('activeAlarm', 'channel'),
      },
      {
        name: 'Sending notifications',
        pauseMs: 1000,
        run: () => sender.start(),
        wakesOn: ({ outdated }) => outdated.includes('channel'),
      },
    ],
    close: () => sender.finished(),
  };
}
