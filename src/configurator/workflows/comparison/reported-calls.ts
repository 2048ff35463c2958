import {
  MOST_COMPARED,
  type ComparedSelection,
  type Comparison,
} from '../../../contract/calls/comparison.ts';
import type { ComparisonTally } from '../../../engine/comparison/comparison-tally.ts';
import type { NotCompared, PastCall } from '../../../engine/comparison/past-call.ts';
import type { Topology } from '../../../engine/paths/topology.ts';
import { userAndHost } from '../../../engine/records/call-record.ts';
import type { CallDatabase } from '../../platform/database/call-tables.ts';
import { pacing } from '../../platform/in-steps.ts';
import { firstIdAt, recordIn, type CallRow } from '../../telemetry/records/index.ts';

const READ_AT_ONCE = 1000;

/** A redirect, a request for a password and a caller who hangs up are not the node's refusal. */
export function isRefusal(status: number): boolean {
  return status >= 400 && ![401, 407, 487].includes(status);
}

function pastCallOf(
  row: Pick<CallRow, 'record' | 'attempts' | 'result'>,
  { nodes, peerConnections }: Topology,
): PastCall | NotCompared {
  const record = recordIn(row);
  if (!nodes.has(record.nodeId)) return { cause: 'UNKNOWN_NODE' };
  if (record.destinationUser === '') return { cause: 'NO_NUMBER' };
  // It has been deleted or moved since.
  if (
    record.peerConnectionId !== null &&
    peerConnections.get(record.peerConnectionId)?.nodeId !== record.nodeId
  )
    return { cause: 'UNKNOWN_INCOMING_TRUNK' };
  const path = row.attempts?.[0]?.path;
  if (!path) return isRefusal(Number(row.result)) ? { record, went: null } : { cause: 'NO_ATTEMPT' };
  const { nodeId, peerConnectionId, destination } = path;
  const isKnown =
    peerConnectionId === null
      ? nodeId !== record.nodeId && nodes.has(nodeId)
      : peerConnections.has(peerConnectionId);
  return isKnown
    ? { record, went: { nodeId, peerConnectionId, number: userAndHost(destination)[0] } }
    : { cause: 'UNKNOWN_OUTGOING_TRUNK' };
}

/** Adds the calls that nodes routed by themselves, the newest first. */
export async function tallyReportedCalls(
  tally: ComparisonTally,
  db: CallDatabase,
  topology: Topology,
  { from, until, nodeId }: ComparedSelection,
): Promise<Pick<Comparison, 'isCut'>> {
  const all = db
    .selectFrom('call')
    .select(['id', 'record', 'attempts', 'result'])
    .where('isRoutedElsewhere', '=', true)
    .where('id', '>=', from === undefined ? 0 : idAt(from))
    .orderBy('id', 'desc')
    .limit(READ_AT_ONCE);
  const selected = nodeId === undefined ? all : all.where('incomingNodeId', '=', nodeId);
  const pace = pacing();
  let before = until === undefined ? Number.MAX_SAFE_INTEGER : idAt(until);
  for (let count = 0; ;) {
    const rows = await selected.where('id', '<', before).execute();
    for (const row of rows) {
      if (++count > MOST_COMPARED) return { isCut: true };
      tally.add(pastCallOf(row, topology));
      before = row.id;
      await pace();
    }
    if (rows.length < READ_AT_ONCE) return { isCut: false };
  }
}

function idAt(time: string): number {
  return Math.min(Math.max(0, firstIdAt(Date.parse(time))), Number.MAX_SAFE_INTEGER);
}
