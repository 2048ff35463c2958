import type { Generated } from 'kysely';
import type { FigureKind } from '../../../contract/statistics/figures.ts';

/** The roll-ups of key figures, which are call data. Times are in seconds since 1970 unless a field says otherwise. */

/** The calls that came in by a peer connection or a VoIP peer are kept apart from the attempts that were sent to it. */
export type StoredKind = FigureKind | 'peerConnectionIn' | 'voipPeerIn';

export interface Bucket {
  seconds: number;
  kind: StoredKind;
  start: number;
  element: number;
}

export interface Sums {
  attempts: number;
  /** Those with a final response, and of these the ones that a router gave itself. */
  completed: number;
  refused: number;
  answered: number;
  /** They reached the called party, who answered or did not. */
  delivered: number;
  /** Answered and not yet ended. */
  up: number;
  /** Each pair is how many attempts have the measure, and its sum. A MOS is in hundredths. */
  talks: number;
  talkMs: number;
  delays: number;
  delayMs: number;
  scores: number;
  scoreSum: number;
}

export type Slot = `up${0 | 1 | 2 | 3 | 4 | 5}`;

/** A call is `STARTED` for good, and besides that in at most one of the others. */
export type LoadPhase = 'STARTED' | 'SETTING_UP' | 'UP';

export interface FigureTables {
  /** The calls on each node and peer connection, by the second at which they began. `element` is an `ElementKey`. */
  callLoad: { phase: LoadPhase; start: number; element: number; calls: number };
  /** Of the calls that began in the bucket. `peak` is of those that were up in it. */
  figure: Bucket & { [Name in keyof Sums | 'peak']: Generated<number> };
  figureFailure: Bucket & { status: number; count: number };
  /** How many ended calls were up in each ten seconds of a minute. Peaks are worked out from it. */
  callsUpMinute: Omit<Bucket, 'seconds'> & Record<Slot, number>;
  /** Its times are in milliseconds, and 0 for never. */
  ruleUse: { ruleId: number; calls: number; lastUsedAt: number; lastOfferedAt: number };
}
