/** Reads a saved log of a Mediant's syslog CDRs. */
import { MOST_COMPARED } from '../../../contract/calls/comparison.ts';
import { getOrCreate } from '../../../contract/collections.ts';
import { piecesOf } from '../../../contract/spreadsheet/text-file.ts';
import type { LegFacts } from '../../platform/database/leg-types.ts';
import { inSteps, pacing } from '../../platform/in-steps.ts';
import { readMediantCdr, type Titles } from '../../telemetry/call-reports/index.ts';
import type { UnusedLines, WrittenCall, WrittenCalls } from './written-call.ts';

const CDR_LINE = /\|(?:CALL_(?:START|CONNECT|END)|MEDIA_[A-Z]+|(?:SBC|GW|Media)ReportType) *\|/;

export function isCdrLog(start: string): boolean {
  return CDR_LINE.test(start);
}

interface Legs {
  readonly line: number;
  incoming?: LegFacts;
  outgoing?: LegFacts;
}

function* linesOf(bytes: Uint8Array): Generator<string> {
  let rest = '';
  for (const piece of piecesOf(bytes)) {
    const [first = '', ...others] = piece.split('\n');
    rest += first;
    for (const next of others) {
      yield rest;
      rest = next;
    }
  }
  yield rest;
}

function trunkOf(leg: LegFacts | undefined): string[] {
  if (!leg) return [];
  const { trunkName, peerAddress, peerPort } = leg;
  const address = peerAddress && peerPort ? `${peerAddress}:${peerPort}` : peerAddress;
  return [trunkName ?? [], address ?? []].flat();
}

function writtenCallOf(line: number, incoming: LegFacts, outgoing: LegFacts | undefined): WrittenCall {
  return {
    line,
    // Without its Z, since this is what the device's own clock read.
    time: new Date(incoming.setUpAt ?? incoming.releasedAt ?? 0).toISOString().slice(0, -1),
    caller: incoming.source ?? '',
    called: incoming.destination ?? '',
    node: '',
    incoming: trunkOf(incoming),
    outgoing: trunkOf(outgoing),
    sent: outgoing?.destination ?? '',
    status: incoming.status,
  };
}

/** Only a leg's last CDR is used. Lines that are no CDRs are passed over. */
export async function readCdrLog(bytes: Uint8Array, unused: UnusedLines): Promise<WrittenCalls> {
  const sessions = new Map<string, Legs>();
  const pace = pacing();
  let titles: Titles = {};
  let line = 0;
  for (const text of linesOf(bytes)) {
    if (++line % 100 === 0) await pace();
    if (!CDR_LINE.test(text)) continue;
    const reading = readMediantCdr(text, titles);
    if ('titles' in reading) titles = { ...titles, ...reading.titles };
    else if ('fault' in reading) unused.add(line, reading.fault);
    else if (reading.report?.stage === 'ended' && reading.report.facts.side) {
      const { session, facts } = reading.report;
      const legs = getOrCreate(sessions, session, (): Legs => ({ line }));
      const side = facts.side === 'incoming' ? 'incoming' : 'outgoing';
      if ((facts.setUpAt ?? 0) < (legs[side]?.setUpAt ?? Infinity)) legs[side] = facts;
    }
    if (sessions.size > MOST_COMPARED) break;
  }
  const calls: WrittenCall[] = [];
  await inSteps(sessions.values(), ({ line: first, incoming, outgoing }) => {
    if (incoming) calls.push(writtenCallOf(first, incoming, outgoing));
    else unused.add(first, 'The log has no CALL_END for the incoming leg of this call.');
  });
  return { format: 'MEDIANT_CDR', columns: [], calls };
}
