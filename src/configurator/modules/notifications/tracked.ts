/** What a channel knows of each alarm, and has said of it. The stages compare the two to find what is due. */
import type { AlarmFacts, AlarmLabels, Thread } from './message.ts';

export interface Told {
  readonly thread: Thread;
  readonly labels: AlarmLabels;
  readonly isAcknowledged: boolean;
  readonly firstAt: number;
  readonly lastAt: number;
}

export interface Tracked {
  readonly alarm: AlarmFacts;
  /** It has a cause, or is shelved. */
  readonly isHeldBack: boolean;
  /** When it was raised or came forward. The delay counts from here. */
  readonly since: number;
  /** When something was found to say of it. Null while there is nothing. */
  readonly newsAt: number | null;
  readonly told: Told | null;
}

export type ToldAlarm = Tracked & { readonly told: Told };

export function isTold(one: Tracked): one is ToldAlarm {
  return one.told !== null;
}

export function isAcknowledged({ alarm }: Tracked): boolean {
  return alarm.acknowledgedBy !== null;
}

export function hasNewSeverity({ alarm, told, isHeldBack }: ToldAlarm): boolean {
  return alarm.severity !== told.labels.severity && !isHeldBack;
}
