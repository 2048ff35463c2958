import type { ExitPoint, NotComparedCause } from '../../contract/calls/comparison.ts';
import type { CallRecord } from '../records/call-record.ts';

/** A call that a node routed by itself. */
export interface PastCall {
  /** As it came in. */
  readonly record: CallRecord;
  /** Its first attempt, since later ones depend on what was down then. Null if the node refused it. */
  readonly went: ExitPoint | null;
}

export interface NotCompared {
  readonly cause: NotComparedCause;
  /** What a file calls the node or trunk that is not known. */
  readonly name?: string | undefined;
}
