import type { Generated } from 'kysely';
import type { CallSummary } from '../../../contract/calls/call.ts';
import type { AttemptReport } from '../../../contract/calls/reports.ts';
import type { CallSettings } from '../../../contract/calls/settings.ts';
import type { Named } from '../../../contract/collections.ts';
import type { RouterGroup } from '../../../contract/routers/router-group.ts';
import type { Router } from '../../../contract/routers/router.ts';
import type { Counted, Statistic } from '../../../contract/statistics/statistic.ts';
import type { PartOf, RowOf } from './row-types.ts';

/** What a node has said of one attempt. */
export type Attempt = Omit<AttemptReport, 'sessionId' | 'nodeId' | 'attempt'> & { readonly number: number };

export interface CallTables {
  router: RowOf<Router, 'nodes', 'state' | 'memory' | 'sipPort' | 'isBuiltIn'>;
  /** The last batch that was taken from each router. */
  routerProgress: { routerId: number; batchKey: string };
  routerGroup: RowOf<RouterGroup, 'sets'>;
  routerGroupMember: PartOf<{ setIndex: number; setNumber: number; routerId: number; priority: number }>;
  callSettings: RowOf<CallSettings & Named>;
  /** One row: how many calls there are, and the id up to which open ones have been closed. */
  callLedger: Named & { count: number; closedUpTo: number };
  call: Omit<CallSummary, 'sessionKey' | 'startedAt'> & {
    routerId: number;
    /** A `CallRecord`, as its router wrote it. */
    record: string;
    attempts: Attempt[] | null;
  };
  /** A report that came before its call's record. */
  earlyReport: { id: Generated<number>; sessionId: string; receivedAt: string; report: AttemptReport };
  /** When a link's MOS or ASR was last measured, by whichever configurator. */
  measurementTime: { key: string; measuredAt: number };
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
