/** The first stage: which alarms a channel follows, and of which it has something to say. */
import type { Channel } from '../../../contract/alarms/channel.ts';
import { isWorse } from '../../../contract/alarms/classification.ts';
import { faultKey } from '../alarms/index.ts';
import { endedWithinDelay } from './delay.ts';
import type { AlarmFacts } from './message.ts';
import { hasNewSeverity, isAcknowledged, isTold, type Tracked } from './tracked.ts';

/** An alarm as it is stored: active, or cleared since the channel last looked. */
export interface StoredAlarm {
  readonly alarm: AlarmFacts;
  readonly nodeId: number | null;
  readonly isHeldBack: boolean;
}

function passesFilter({ id, minSeverity, nodes, text }: Channel, { alarm, nodeId }: StoredAlarm): boolean {
  return (
    alarm.identifier !== faultKey({ kind: 'channel', id }) &&
    !isWorse(minSeverity, alarm.severity) &&
    (nodes.length === 0 || (nodeId !== null && nodes.includes(nodeId))) &&
    [alarm.name, alarm.source, alarm.node, alarm.description].some((part) =>
      part.toLowerCase().includes(text.toLowerCase()),
    )
  );
}

function withNews(one: Tracked, now: number): Tracked {
  const hasNews = isTold(one)
    ? one.alarm.clearedAt !== null || hasNewSeverity(one) || isAcknowledged(one) !== one.told.isAcknowledged
    : !one.isHeldBack;
  return { ...one, newsAt: hasNews ? (one.newsAt ?? now) : null };
}

function updated(channel: Channel, old: Tracked | undefined, stored: StoredAlarm, now: number): Tracked[] {
  const { clearedAt, raisedAt } = stored.alarm;
  // The history has neither the impact nor the acknowledgement.
  const alarm = old && clearedAt !== null ? { ...old.alarm, clearedAt } : stored.alarm;
  const { isHeldBack } = stored;
  if (old?.told) return [{ ...old, alarm, isHeldBack }];
  if (!passesFilter(channel, stored)) return [];
  const since = old?.isHeldBack && !isHeldBack ? now : (old?.since ?? Date.parse(raisedAt));
  const next = { alarm, isHeldBack, since, newsAt: old?.newsAt ?? null, told: null };
  const isOver = clearedAt !== null && (isHeldBack || old?.isHeldBack || endedWithinDelay(channel, next));
  return isOver ? [] : [next];
}

/** For an alarm that is not among those stored: it cleared earlier, or while the channel was off. */
function gone(old: Tracked, now: number): Tracked[] {
  if (old.alarm.clearedAt !== null) return [old];
  return old.told ? [{ ...old, alarm: { ...old.alarm, clearedAt: new Date(now).toISOString() } }] : [];
}

/** An alarm that was sent is followed to its end, whatever the filter has come to say. */
export function select(
  channel: Channel,
  tracked: ReadonlyMap<number, Tracked>,
  stored: ReadonlyMap<number, StoredAlarm>,
  now: number,
): Tracked[] {
  return [
    ...[...stored].flatMap(([id, one]) => updated(channel, tracked.get(id), one, now)),
    ...[...tracked].flatMap(([id, old]) => (stored.has(id) ? [] : gone(old, now))),
  ]
    .map((one) => withNews(one, now))
    .sort((a, b) => a.alarm.id - b.alarm.id);
}
