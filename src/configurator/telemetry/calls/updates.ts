/** What follows from a change to calls: key figures in its transaction, and then statistics, quality and syslog. */
import { LoadChange } from '../capacity/index.ts';
import { RollUp } from '../figures/index.ts';
import {
  NO_ROUTER,
  recordIn,
  writeCalls,
  type CallChange,
  type CallRow,
  type CallTransition,
} from '../records/index.ts';
import { countReported, type Counters } from '../statistics/index.ts';
import type { CallNeeds } from './needs.ts';
import { syslogRecordOf } from './reading.ts';

function count(counters: Counters, row: CallRow | undefined, times: number): void {
  if (!row || (!row.attempts && !row.isRoutedElsewhere)) return;
  const record = recordIn(row);
  countReported(
    counters.at(record.at, row.routerId === NO_ROUTER ? undefined : row.routerId, times),
    row,
    record,
  );
}

/** A line when a router's record arrives, and one when a call ends. */
function isLogged({ before, after }: CallTransition): boolean {
  if (!after) return false;
  const isNewRecord = !after.isRoutedElsewhere && (before?.isRoutedElsewhere ?? true);
  return isNewRecord || (!after.isPartial && (before?.isPartial ?? true));
}

/** A later report can correct what an earlier one implied. So what the row counted for is taken back, and counted anew. */
export async function updateCalls<Result>(
  needs: CallNeeds,
  work: (calls: CallChange) => Promise<Result>,
): Promise<Result> {
  const { counters, meter, forwarder } = needs;
  const { result, transitions } = await writeCalls(needs, async (calls) => {
    const done = await work(calls);
    await new RollUp(needs.network.configuration).addTransitions(calls.transitions).save(calls.db);
    await new LoadChange().addTransitions(calls.transitions).save(calls.db);
    return { result: done, transitions: calls.transitions };
  });
  for (const { before } of transitions) count(counters, before, -1);
  for (const transition of transitions) {
    count(counters, transition.after, 1);
    meter.sample(transition);
  }
  forwarder.called(() =>
    transitions.filter(isLogged).flatMap(({ after }) => (after ? [syslogRecordOf(after)] : [])),
  );
  return result;
}
