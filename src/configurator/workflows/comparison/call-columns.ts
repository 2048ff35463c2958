/** Finds the columns of a table of calls by their usual headings. */
import { callColumn, type CallColumn } from '../../../contract/calls/comparison.ts';

const TRUNK = '(trunk|trunkgroup|ipgroup|peerconnection|peer|gateway|carrier|route)(name)?';
const ADDRESS = '(ip|ipaddress|address|host)';
const NUMBER = '(party)?(number|num|no|user|uri|id|stationid)?';
const IN = '(incoming|inbound|ingress|in|source|src|from|orig|originating)';
const OUT = '(outgoing|outbound|egress|out|destination|dest|dst|to|term|terminating)';

/** Without spaces and punctuation. Where a table has several of one use, the earlier pattern wins. */
const headings: Record<CallColumn, readonly string[]> = {
  TIME: [
    '(call)?(start|started|setup|origination)(date)?(time|at|stamp)?(utc)?',
    'timestamp|dateandtime|datetime(origination)?',
    '(call)?time(utc)?|when',
  ],
  DATE: ['(call|start)?date|day'],
  CALLER: [`(caller|calling|source|src|from|a)${NUMBER}(beforemap)?|ani|cli|calleridnumber`],
  CALLED: [
    `(dialled|dialed|originalcalled)(digits|${NUMBER})|dst(uri|num)beforemap`,
    `(called|callee)${NUMBER}|dnis`,
    `(destination|dest|dst|to|b)${NUMBER}|number`,
  ],
  INCOMING: [`${IN}${TRUNK}|trunkin|incoming|ingress|origdevicename`, `${IN}${ADDRESS}`],
  OUTGOING: [`${OUT}${TRUNK}|trunkout|outgoing|egress|destdevicename`, TRUNK, `${OUT}${ADDRESS}`],
  NODE: ['(node|sbc|device)(name)?'],
  SENT: [
    `(called)?(number)?(as)?sent(as|number)?|(translated|outgoing|outbound|egress|final)(called(party)?)?number|outpulsed(digits|number)?`,
  ],
};

const patterns = callColumn.options.map((use) => ({
  use,
  choices: headings[use].map((pattern) => new RegExp(`^(?:${pattern})$`)),
}));

export type ColumnPositions = ReadonlyMap<CallColumn, number>;

export function columnsIn(cells: readonly string[]): ColumnPositions {
  const names = cells.map((cell) => cell.toLowerCase().replace(/\([^()]*\)|[^a-z]/g, ''));
  const positions = new Map<CallColumn, number>();
  for (const { use, choices } of patterns) {
    const position = choices
      .map((pattern) => names.findIndex((name) => pattern.test(name)))
      .find((index) => index >= 0 && ![...positions.values()].includes(index));
    if (position !== undefined) positions.set(use, position);
  }
  return positions;
}

export function hasNeededColumns(positions: ColumnPositions): boolean {
  return positions.has('CALLED') && positions.has('OUTGOING');
}
