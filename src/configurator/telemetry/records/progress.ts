/** What a node's report makes of a call. */
import { isAnswered, type CallAttempt } from '../../../contract/calls/call.ts';
import type { AttemptReport } from '../../../contract/calls/reports.ts';
import { reroutingCodes, type Configuration } from '../../../engine/configuration.ts';
import type { CallRecord, RecordedRoute } from '../../../engine/records/call-record.ts';
import type { Attempt } from '../../platform/database/call-tables.ts';
import { columnsOf, recordIn, type CallRow } from './call-rows.ts';

function span(from: string | undefined, to: string | undefined): number {
  return from === undefined || to === undefined ? -1 : Math.max(0, Date.parse(to) - Date.parse(from));
}

export function durationsOf({
  setUpAt,
  alertedAt,
  connectedAt,
  releasedAt,
}: Partial<Attempt>): Pick<CallAttempt, 'alertDuration' | 'voiceDuration' | 'completeDuration'> {
  if (connectedAt === undefined) return { alertDuration: -1, voiceDuration: -1, completeDuration: -1 };
  return {
    alertDuration: span(alertedAt, connectedAt),
    voiceDuration: span(connectedAt, releasedAt),
    completeDuration: span(setUpAt, releasedAt),
  };
}

export interface Progress {
  readonly row: CallRow;
  readonly record: CallRecord;
  readonly route: RecordedRoute;
  /** The attempt as it was known, and as it is now. */
  readonly before: Attempt | undefined;
  readonly after: Attempt;
}

/** Undefined if the call was never given that attempt. A report's missing times are taken as `now`. */
export function withReport(
  row: CallRow,
  report: AttemptReport,
  configuration: Configuration,
  now: string,
): Progress | undefined {
  const record = recordIn(row);
  const { routes = [] } = record;
  const known = row.attempts ?? [];
  const { sessionId: _session, nodeId: _node, attempt: number = known.at(-1)?.number ?? 1, ...said } = report;
  const route = routes[number - 1];
  if (!route) return undefined;

  const before = known.find((one) => one.number === number);
  const after: Attempt = {
    number,
    ...before,
    ...Object.fromEntries(Object.entries<unknown>(said).filter(([, value]) => value !== undefined)),
  };
  if (after.connectedAt !== undefined) after.status ??= 200;
  if (isAnswered(after.status)) after.connectedAt ??= after.releasedAt ?? now;
  else if (after.status !== undefined) after.releasedAt ??= now;

  const attempts = [...known.filter((one) => one !== before), after].sort((a, b) => a.number - b.number);
  const {
    number: lastNumber,
    status,
    ...times
  } = attempts.findLast((one) => isAnswered(one.status)) ?? attempts.at(-1) ?? after;
  const goesOn =
    status !== undefined && lastNumber < routes.length && reroutingCodes(configuration).includes(status);
  const isPartial = status === undefined || times.releasedAt === undefined || goesOn;
  const isCut = !isPartial && isAnswered(status) && !configuration.callSettings.keepsChainOfSuccessful;
  const changed = {
    ...columnsOf(routes[lastNumber - 1]),
    attempts: attempts.filter((one) => !isCut || one.number === lastNumber),
    isPartial,
    result: String(status ?? row.result),
    voiceDuration: durationsOf(times).voiceDuration,
  };
  return { row: { ...row, ...changed }, record, route, before, after };
}
