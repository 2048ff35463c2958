/** Where Trunkline would have sent past calls, against where they went. */
import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { flag, id, line, timestamp, timeZone } from '../fields.ts';
import { fileBody, MEBIBYTE, operation } from '../operation.ts';
import { testCall } from '../routing/test-route.ts';

export const MOST_COMPARED = 200_000;
export const MOST_DIFFERENCES = 200;

export const comparisonResult = enumeration({
  SAME_TRUNK: { label: 'Same trunk' },
  SHARED_TRUNK: { label: 'A trunk that shares the load' },
  BOTH_REFUSED: { label: 'Both refuse it' },
  FALLBACK: { label: 'Went by a fallback' },
  OTHER_NUMBER: { label: 'Sent as another number' },
  OTHER_TRUNK: { label: 'Another trunk' },
  NO_ROUTE: { label: 'No route here' },
  NODE_REFUSED: { label: 'Only the node refused it' },
});
export type ComparisonResult = z.output<typeof comparisonResult>;

export function isAgreement(result: ComparisonResult): boolean {
  return result === 'SAME_TRUNK' || result === 'SHARED_TRUNK' || result === 'BOTH_REFUSED';
}

export const notComparedCause = enumeration({
  UNKNOWN_NODE: { label: 'The node is not known' },
  UNKNOWN_INCOMING_TRUNK: { label: 'The incoming trunk is not known' },
  UNKNOWN_OUTGOING_TRUNK: { label: 'The outgoing trunk is not known' },
  NEXT_NODE_SILENT: { label: 'The next node did not report where the call left' },
  NO_ATTEMPT: { label: 'The call ended before a trunk was tried' },
  NO_NUMBER: { label: 'No called number was reported' },
});
export type NotComparedCause = z.output<typeof notComparedCause>;

const exitPoint = z.object({ nodeId: id, peerConnectionId: id.nullable(), number: z.string() });
/** Where a call leaves, and as what number. The number is empty if it is not known. */
export type ExitPoint = z.output<typeof exitPoint>;

const difference = z.object({
  result: comparisonResult,
  /** The rule that would route or discard these calls. */
  ruleId: id.nullable(),
  ruleName: z.string(),
  /** What their called numbers all start with, as they came in. */
  prefix: z.string(),
  calls: z.int(),
  /** The rest is of one of them. This is a body for test route. */
  example: testCall,
  /** Null where the call was, or would be, refused. */
  went: exitPoint.nullable(),
  wouldGo: exitPoint.nullable(),
  /** What test route says of the example. */
  description: z.string(),
});
export type RoutingDifference = z.output<typeof difference>;

export const callColumn = enumeration({
  TIME: {},
  DATE: {},
  CALLER: {},
  CALLED: { label: 'Called number' },
  INCOMING: { label: 'Incoming trunk' },
  OUTGOING: { label: 'Outgoing trunk' },
  NODE: {},
  SENT: { label: 'Number as sent' },
});
export type CallColumn = z.output<typeof callColumn>;

export const dateOrder = enumeration({ DAY_FIRST: {}, MONTH_FIRST: {} });
export type DateOrder = z.output<typeof dateOrder>;

const fileReading = z.object({
  format: z.enum(['TABLE', 'MEDIANT_CDR']),
  /** Of a workbook. */
  sheets: z.array(z.string()),
  sheet: z.string().nullable(),
  columns: z.array(z.object({ use: callColumn, heading: z.string() })),
  /** Its dates can be read in two ways, so `dateOrder` must be given. */
  needsDateOrder: z.boolean(),
  unusedLineCount: z.int(),
  /** The first of them. */
  unusedLines: z.array(z.object({ line: z.int(), reason: z.string() })),
});
export type CallFileReading = z.output<typeof fileReading>;

const comparison = z.object({
  /** Those that could be compared. */
  calls: z.int(),
  same: z.int(),
  /** Only the results that some call has. */
  results: z.array(z.object({ result: comparisonResult, calls: z.int() })),
  /** The largest first. */
  differences: z.array(difference),
  /** The calls that differ, and are in none of `differences`. */
  unlistedCalls: z.int(),
  /** `names` are the first few that a file gives and the network lacks. */
  notCompared: z.array(z.object({ cause: notComparedCause, calls: z.int(), names: z.array(z.string()) })),
  /** The calls for which a router would have asked a web service. */
  withoutWebService: z.int(),
  /** Those whose rules took calls. */
  lockedGroups: z.array(z.object({ id, name: z.string(), calls: z.int(), same: z.int() })),
  /** There are more calls than one comparison takes. */
  isCut: z.boolean(),
  file: fileReading.optional(),
});
export type Comparison = z.output<typeof comparison>;

const selection = z.object({
  includeLocked: flag,
  from: timestamp.optional(),
  until: timestamp.optional(),
  nodeId: id.optional(),
});
export type ComparedSelection = z.output<typeof selection>;

const fileOptions = selection.extend({
  sheet: line(255).optional(),
  /** For times that have no offset. */
  timeZone,
  dateOrder: dateOrder.optional(),
});
export type CallFileOptions = z.output<typeof fileOptions>;

const path = '/ext/routing/comparison';

export const compareReportedCalls = operation({
  method: 'GET',
  path,
  summary: 'Compare the calls that nodes routed by themselves with what the rules would do',
  role: 'MONITOR',
  params: selection,
  reply: comparison,
});

export const compareCallFile = operation({
  method: 'POST',
  path,
  summary: 'Compare a file of past calls with what the rules would do',
  role: 'MONITOR',
  params: fileOptions,
  body: fileBody,
  bodyLimit: 32 * MEBIBYTE,
  reply: comparison,
});
