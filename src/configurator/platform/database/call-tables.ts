import type { Generated } from 'kysely';
import type { CallOutcome } from '../../../contract/calls/call-outcome.ts';
import type { CallSummary } from '../../../contract/calls/call.ts';
import type { AttemptReport } from '../../../contract/calls/reports.ts';
import type { Named } from '../../../contract/collections.ts';
import type { SharedListing } from '../../../contract/limits/guard-callers.ts';
import type { Counted, Statistic } from '../../../contract/statistics/statistic.ts';
import type { RecordedPath, RecordedRoute } from '../../../engine/records/call-record.ts';
import type { Database, WritableDatabase } from './database.ts';
import type { FigureTables } from './figure-tables.ts';
import type { SessionReports } from './leg-types.ts';

/** Where an attempt went, and the numbers with which it left. */
export type AttemptPath = RecordedPath & Pick<RecordedRoute, 'source' | 'destination'>;

/** What a node has said of one attempt. */
export type Attempt = Omit<AttemptReport, 'sessionId' | 'nodeId' | 'attempt'> & {
  /** That of its route, from 1. One that took none of the router's routes is numbered after them. */
  readonly number: number;
  /** Only where it took none of the router's routes. */
  readonly path?: AttemptPath | undefined;
  /** It was worked out from CDRs or accounting. */
  readonly isFromLegs?: boolean | undefined;
  /** The call settings do not keep it. What is left serves only to count it once. */
  readonly isDropped?: boolean | undefined;
};

/** Call data has a database of its own, so that neither its writes nor its searches hold up the configuration. */
export interface CallTables extends FigureTables {
  /** The last batch that was stored from each router. */
  batchProgress: { routerId: number; batchKey: string };
  /** One row: how many calls there are, and the id up to which open ones have been closed. */
  callLedger: Named & { count: number; closedUpTo: number };
  call: Omit<CallSummary, 'sessionKey' | 'startedAt'> & {
    /** 0 for a call that was routed elsewhere. */
    routerId: number;
    /** A `CallRecord`, as its router wrote it, or else as the node's reports give it. */
    record: string;
    attempts: Attempt[] | null;
    /** It is in the key figures. Only a call from before they were kept is not. */
    isCounted: boolean;
    /** Of the called number. Null until the call is counted. */
    countryCode: number | null;
    /** Null until the call is counted. One that is closed while it is up stays `up` here. */
    outcome: CallOutcome | null;
    /** Every element that it passed and how it fared there, where the other columns do not tell. */
    passages: string | null;
    /** Finds a router's record by its time and called number. */
    numberKey: number | null;
  };
  /** Finds a call by an element that only its `passages` name. */
  callElement: { elementKey: string; callId: number };
  /** What one node has reported of one call. It is kept for as long as more can arrive. */
  nodeSession: {
    key: string;
    nodeId: number;
    heardAt: number;
    reports: SessionReports;
    callRowId: number | null;
    /** As a call's, unless a Call-ID has joined it to a router's record. */
    numberKey: number | null;
  };
  sessionCallId: { callId: string; sessionKey: string };
  /** The last title line of each kind that a Mediant sent. */
  cdrTitle: { nodeId: number; kind: string; columns: readonly string[] };
  /** A report that came before its call's record. */
  earlyReport: { id: Generated<number>; sessionId: string; receivedAt: string; report: AttemptReport };
  nodeActivity: {
    nodeId: number;
    lastAskedAt: string | null;
    lastReportAt: string | null;
    unreadableCount: Generated<number>;
    lastUnreadableAt: string | null;
    lastUnreadableCause: Generated<string>;
  };
  /** The last time that a caller tripped a guard. `sequence` is renewed by a change that routers must hear of. */
  listedCaller: SharedListing & { id: Generated<number>; sentAs: string; calls: number; sequence: number };
  /** The calls that guards counted in one batch, as a JSON list of `SharedHit`. */
  guardHits: { sequence: number; routerId: number; count: number; hits: string };
  /** A count over `seconds` from `start`. */
  statistic: {
    seconds: number;
    kind: Counted | 'route';
    name: Statistic;
    start: number;
    element: string;
    count: number;
  };
}

const names: Record<keyof CallTables, true> = {
  batchProgress: true,
  callLedger: true,
  call: true,
  callElement: true,
  nodeSession: true,
  sessionCallId: true,
  cdrTitle: true,
  earlyReport: true,
  nodeActivity: true,
  statistic: true,
  listedCaller: true,
  guardHits: true,
  figure: true,
  figureFailure: true,
  callsUpMinute: true,
  ruleUse: true,
  callLoad: true,
};

export function isCallTable(table: string): boolean {
  return table in names;
}

export type CallDatabase = Database<CallTables>;
export type WritableCallDatabase = WritableDatabase<CallTables>;
