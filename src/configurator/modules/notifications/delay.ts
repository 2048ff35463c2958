/** The second stage: news waits out the channel's delay, and then a moment more for the rest of a storm. */
import type { Channel } from '../../../contract/alarms/channel.ts';
import type { Tracked } from './tracked.ts';

/** News is sent once no more has come for this long. */
const QUIET_MS = 2000;
const LONGEST_GATHERING_MS = 10_000;

export function endedWithinDelay({ delaySeconds }: Channel, { alarm, since }: Tracked): boolean {
  return alarm.clearedAt !== null && Date.parse(alarm.clearedAt) < since + delaySeconds * 1000;
}

function dueAt({ delaySeconds }: Channel, { newsAt, since, told }: Tracked): number {
  if (newsAt === null) return Infinity;
  return told || delaySeconds === 0 ? newsAt : Math.max(newsAt, since + delaySeconds * 1000);
}

/** The alarms to speak of now. If there are none, `nextAt` is when to ask again. */
export function dueNow(
  channel: Channel,
  tracked: readonly Tracked[],
  now: number,
): { readonly due: Tracked[]; readonly nextAt: number } {
  const times = tracked.map((one) => dueAt(channel, one)).sort((a, b) => a - b);
  const first = times[0] ?? Infinity;
  const last = times.findLast((time) => time <= now) ?? first;
  const sendAt = Math.min(last + QUIET_MS, first + LONGEST_GATHERING_MS);
  if (sendAt > now) return { due: [], nextAt: sendAt };
  return {
    due: tracked.filter((one) => dueAt(channel, one) <= now),
    nextAt: times.find((time) => time > now) ?? Infinity,
  };
}
