import {
  MOST_COMPARED,
  type CallFileOptions,
  type Comparison,
  type DateOrder,
} from '../../../contract/calls/comparison.ts';
import { damagedNumberProblem } from '../../../contract/spreadsheet/cells.ts';
import { FileFault, piecesOf } from '../../../contract/spreadsheet/text-file.ts';
import { clipped, quoted } from '../../../contract/wording.ts';
import type { ComparisonTally } from '../../../engine/comparison/comparison-tally.ts';
import type { NotCompared, PastCall } from '../../../engine/comparison/past-call.ts';
import type { Configuration } from '../../../engine/configuration.ts';
import { userAndHost, type CallRecord } from '../../../engine/records/call-record.ts';
import { inSteps, pacing } from '../../platform/in-steps.ts';
import { tableText } from '../../platform/workbooks/table-text.ts';
import { partyIn } from '../../telemetry/call-reports/index.ts';
import { columnsIn, hasNeededColumns } from './call-columns.ts';
import { CallEndFinder, type CallEnds } from './call-ends.ts';
import { MOST_ROWS_TO_HEADINGS, readCallTable } from './call-table.ts';
import { CallTimes, dateOrderShownBy } from './call-times.ts';
import { isCdrLog, readCdrLog } from './cdr-log.ts';
import { isRefusal } from './reported-calls.ts';
import { UnusedLines, type WrittenCall } from './written-call.ts';

const NO_HEADINGS =
  'The file needs a row of headings with the called number and the outgoing trunk, such as “Time, Caller, Called number, Incoming trunk, Outgoing trunk”.';
const LONGEST_QUOTE = 40;

/** Whether text that starts so is a table of past calls, or a Mediant's CDR log. */
export function looksLikePastCalls(start: string): boolean {
  const lines = start.slice(0, 20_000).split(/[\r\n]+/, MOST_ROWS_TO_HEADINGS);
  return isCdrLog(start) || lines.some(isHeadingsOfCalls);
}

/** A list of prefixes or users may have a number and a carrier too, but has no times or callers. */
function isHeadingsOfCalls(line: string): boolean {
  const positions = columnsIn(line.split(/[,;|\t]/));
  return (
    hasNeededColumns(positions) && (['TIME', 'CALLER', 'INCOMING'] as const).some((use) => positions.has(use))
  );
}

/** A URI, or a number that may be written with spaces, dashes and brackets. */
function partyOf(cell: string): [user: string, host: string] {
  const isNumber = /^\(?\+?\d[\d\s().\p{Pd}]*$/u.test(cell);
  const bare = isNumber ? cell.replace(/^(\+\d+\s?)\(0\)/, '$1').replace(/[^+\d]/g, '') : cell;
  return userAndHost(partyIn(bare) ?? '');
}

function problemOf({ caller, called, sent }: WrittenCall): string | undefined {
  if (called === '') return 'It has no called number.';
  return [called, caller, sent].map((cell) => damagedNumberProblem(cell)).find(Boolean);
}

function timeProblemOf(time: string, isAmbiguous: boolean): string {
  if (time === '') return 'It has no time.';
  const shown = quoted(clipped(time, LONGEST_QUOTE));
  return isAmbiguous
    ? `In ${shown}, the day or the month could be first. Say which.`
    : `${shown} is not a date and time such as 2026-03-01 22:38:37.`;
}

function pastCallOf(
  call: WrittenCall,
  at: number,
  { nodeId, incoming, outgoing }: CallEnds,
): PastCall | NotCompared {
  const [sourceUser, sourceHost] = partyOf(call.caller);
  const [destinationUser, destinationHost] = partyOf(call.called);
  const record: CallRecord = {
    at,
    id: `line-${call.line}`,
    nodeId,
    peerConnectionId: incoming?.id ?? null,
    sourceUser,
    sourceHost,
    destinationUser,
    destinationHost,
    outcome: 'ROUTED',
    status: 0,
  };
  if (outgoing)
    return {
      record,
      went: { nodeId: outgoing.nodeId, peerConnectionId: outgoing.id, number: partyOf(call.sent)[0] },
    };
  return call.status === undefined || isRefusal(call.status)
    ? { record, went: null }
    : { cause: 'NO_ATTEMPT' };
}

async function dateOrderIn(calls: readonly WrittenCall[]): Promise<DateOrder | undefined> {
  let order: DateOrder | undefined;
  await inSteps(calls, ({ time = '' }) => (order = dateOrderShownBy(time)) === undefined);
  return order;
}

/** Adds the calls of a table or a CDR log. Those of a file that has no times are routed as of now. */
export async function tallyCallFile(
  tally: ComparisonTally,
  file: Uint8Array,
  configuration: Configuration,
  options: CallFileOptions,
): Promise<Pick<Comparison, 'isCut' | 'file'>> {
  const { bytes, sheets, sheet } = await tableText(file, { sheet: options.sheet });
  const [start = ''] = piecesOf(bytes);
  const unused = new UnusedLines();
  const written = await (isCdrLog(start) ? readCdrLog : readCallTable)(bytes, unused);
  // A workbook's first sheet may be a cover, and the answer must list the others.
  if (!written && sheets.length < 2) throw new FileFault(NO_HEADINGS);
  if (!written) unused.add(1, NO_HEADINGS);
  const { format = 'TABLE', columns = [], calls = [] } = written ?? {};

  const times = new CallTimes(options.timeZone, options.dateOrder ?? (await dateOrderIn(calls)));
  const finder = new CallEndFinder(configuration, options.nodeId);
  const from = options.from === undefined ? 0 : Date.parse(options.from);
  const until = options.until === undefined ? Infinity : Date.parse(options.until);
  const now = Date.now();
  const pace = pacing();
  let needsDateOrder = false;
  for (const call of calls.slice(0, MOST_COMPARED)) {
    await pace();
    const problem = problemOf(call);
    const at = call.time === undefined ? now : times.read(call.time);
    needsDateOrder ||= at === 'ambiguous';
    if (problem !== undefined || typeof at !== 'number')
      unused.add(call.line, problem ?? timeProblemOf(call.time ?? '', at === 'ambiguous'));
    else if (at >= from && at < until) {
      const ends = finder.find(call);
      if ('cause' in ends) tally.add({ ...ends, name: ends.name && clipped(ends.name, LONGEST_QUOTE) });
      else if (ends.nodeId === (options.nodeId ?? ends.nodeId)) tally.add(pastCallOf(call, at, ends));
    }
  }
  return {
    isCut: calls.length > MOST_COMPARED,
    file: {
      format,
      sheets: [...sheets],
      sheet,
      columns,
      needsDateOrder,
      unusedLineCount: unused.count,
      unusedLines: unused.first.toSorted((a, b) => a.line - b.line),
    },
  };
}
