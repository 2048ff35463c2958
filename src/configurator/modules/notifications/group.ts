/** The third stage: what is due becomes messages, each in the thread of its alarm or its storm. */
import { randomUUID } from 'node:crypto';
import { severity } from '../../../contract/alarms/classification.ts';
import { groupBy, pick } from '../../../contract/collections.ts';
import type { AlarmFacts, AlarmInMessage, AlarmLabels, Message, MessageEvent, Thread } from './message.ts';
import {
  hasNewSeverity,
  isAcknowledged,
  isTold,
  type Told,
  type ToldAlarm,
  type Tracked,
} from './tracked.ts';
import { titleOf } from './wording.ts';

const SMALLEST_STORM = 3;
/** A storm that follows another this soon is more of the same. */
const SAME_STORM_MS = 60_000;

function labelsOf(alarm: AlarmFacts): AlarmLabels {
  return pick(alarm, ['name', 'source', 'node', 'severity']);
}

function worstFirst(alarms: readonly AlarmInMessage[]): AlarmInMessage[] {
  const rank = (alarm: AlarmFacts): number => severity.options.indexOf(alarm.severity);
  return alarms.toSorted((a, b) => rank(b) - rank(a) || a.id - b.id);
}

/** Under the name and the severity by which the receiver knows it. */
function asTold({ alarm, told }: ToldAlarm): AlarmInMessage {
  return { ...alarm, ...told.labels };
}

/** Collects a channel's messages, and notes on each alarm what they have said. */
export class Grouping {
  readonly messages: Message[] = [];
  readonly tracked: Map<number, Tracked>;
  readonly #now: number;

  constructor(tracked: readonly Tracked[], now: number) {
    this.tracked = new Map(tracked.map((one) => [one.alarm.id, one]));
    this.#now = now;
  }

  /** Old threads come first, so that an alarm's clearing is never sent after its next raising. */
  tell(due: readonly Tracked[]): void {
    const fresh = due.filter((one) => !isTold(one));
    const ids = new Set(due.map(({ alarm }) => alarm.id));
    for (const members of this.#threads()) this.#follow(members, ids);
    if (fresh.length >= SMALLEST_STORM) this.#follow(this.#raise(fresh, this.#recentStorm()), ids);
    else for (const one of fresh) this.#follow(this.#raise([one], []), ids);
  }

  remind(everyMs: number): void {
    for (const members of this.#threads()) {
      const open = members.filter((one) => one.newsAt === null && !one.isHeldBack && !isAcknowledged(one));
      if (!open.some(({ told }) => told.lastAt + everyMs <= this.#now)) continue;
      this.#say('REMINDER', open.map(asTold), members);
      for (const one of open) this.#note(one, { lastAt: this.#now });
    }
  }

  /** For a receiver that forgets what is not said again. One message has the alarms of every thread. */
  repeat(everyMs: number): void {
    const all = this.#threads().flat();
    if (!all.some(({ told }) => told.lastAt + everyMs <= this.#now)) return;
    this.#say('REPEAT', all.map(asTold), all);
    for (const one of all) this.#note(one, { lastAt: this.#now });
  }

  #threads(): ToldAlarm[][] {
    return [...groupBy([...this.tracked.values()].filter(isTold), ({ told }) => told.thread.id).values()];
  }

  /** Not one that was acknowledged: more alarms in its thread would wake nobody. */
  #recentStorm(): ToldAlarm[] {
    const isRecent = ({ told }: ToldAlarm): boolean =>
      told.thread.isStorm && !told.isAcknowledged && told.firstAt + SAME_STORM_MS > this.#now;
    return this.#threads().find((members) => members.some(isRecent)) ?? [];
  }

  /** Gives all the members of their thread. */
  #raise(fresh: readonly Tracked[], earlier: readonly ToldAlarm[]): ToldAlarm[] {
    const [first, ...rest] = worstFirst(fresh.map(({ alarm }) => alarm));
    if (!first) return [];
    const thread: Thread = earlier[0]?.told.thread ?? {
      id: randomUUID(),
      title: titleOf({ event: 'RAISED', alarms: [first, ...rest], count: fresh.length }),
      isStorm: rest.length > 0,
    };
    const times = { firstAt: this.#now, lastAt: this.#now };
    const added = fresh.map((one) => ({
      ...one,
      told: { thread, labels: labelsOf(one.alarm), isAcknowledged: false, ...times },
    }));
    const members = [...earlier, ...added];
    this.#say('RAISED', [first, ...rest], members, earlier.length === 0 ? thread.id : undefined);
    return members;
  }

  #follow(members: readonly ToldAlarm[], dueIds: ReadonlySet<number>): void {
    const due = members.filter(({ alarm }) => dueIds.has(alarm.id));
    if (due.length === 0) return;
    const cleared = new Set(due.filter(({ alarm }) => alarm.clearedAt !== null));
    const staying = due.filter((one) => !cleared.has(one));
    const changed = staying.filter(hasNewSeverity);
    const acknowledged = staying.filter((one) => isAcknowledged(one) && !one.told.isAcknowledged);
    for (const { alarm } of cleared) this.tracked.delete(alarm.id);
    for (const one of staying)
      this.#note(
        { ...one, newsAt: null },
        {
          isAcknowledged: isAcknowledged(one),
          ...(hasNewSeverity(one) && { labels: labelsOf(one.alarm) }),
        },
      );
    const now = (some: readonly ToldAlarm[]): ToldAlarm[] =>
      some.flatMap(({ alarm }) => this.tracked.get(alarm.id) ?? []).filter(isTold);
    const active = now(members);
    const withBefore = changed.map(({ alarm, told }) => ({ ...alarm, before: told.labels }));
    this.#say('CHANGED', withBefore, active);
    this.#say('ACKNOWLEDGED', now(acknowledged).map(asTold), active);
    this.#say('CLEARED', [...cleared].map(asTold), active, undefined, members[0]?.told.thread);
  }

  #note(one: ToldAlarm, said: Partial<Told>): void {
    this.tracked.set(one.alarm.id, { ...one, told: { ...one.told, ...said } });
  }

  #say(
    event: MessageEvent,
    about: readonly AlarmInMessage[],
    active: readonly ToldAlarm[],
    id: string = randomUUID(),
    thread = active[0]?.told.thread,
  ): void {
    const [first, ...rest] = worstFirst(about);
    if (!first || !thread) return;
    this.messages.push({
      id,
      event,
      thread,
      alarms: [first, ...rest],
      count: about.length,
      active: {
        count: active.length,
        unacknowledged: active.filter(({ told }) => !told.isAcknowledged).length,
        severity: worstFirst(active.map(asTold))[0]?.severity ?? 'CLEARED',
      },
    });
  }
}
