/** What a channel is told, before it is put in a receiver's format. Waiting messages are stored in this form. */
import type { Severity } from '../../../contract/alarms/classification.ts';

export interface AlarmFacts {
  readonly id: number;
  readonly name: string;
  readonly source: string;
  readonly identifier: string;
  /** Its name, or empty. */
  readonly node: string;
  readonly severity: Severity;
  readonly description: string;
  readonly impact: string;
  readonly raisedAt: string;
  readonly clearedAt: string | null;
  readonly acknowledgedBy: string | null;
  readonly note: string;
}

/** What Alertmanager knows an alarm by, beside its id. */
export type AlarmLabels = Pick<AlarmFacts, 'name' | 'source' | 'node' | 'severity'>;

export interface AlarmInMessage extends AlarmFacts {
  /** Only where its severity has changed. */
  readonly before?: AlarmLabels;
}

/** The messages about one alarm, or about one storm. */
export interface Thread {
  /** The id and the title of its first message. */
  readonly id: string;
  readonly title: string;
  readonly isStorm: boolean;
}

export type MessageEvent = 'RAISED' | 'CHANGED' | 'ACKNOWLEDGED' | 'CLEARED' | 'REMINDER' | 'REPEAT' | 'TEST';

export interface Message {
  readonly id: string;
  readonly event: MessageEvent;
  readonly thread: Thread;
  /** The worst first. They may be fewer than `count`. */
  readonly alarms: readonly [AlarmInMessage, ...AlarmInMessage[]];
  readonly count: number;
  /** The thread's alarms that are active once this has been said. */
  readonly active: { readonly count: number; readonly unacknowledged: number; readonly severity: Severity };
}
