import type { CallerRole } from '../../../contract/role.ts';
import type { Impact } from '../../../contract/safety/impact.ts';
import { withChanges } from '../../../engine/configuration-changes.ts';
import { compileInSteps, type Network } from '../../../engine/network.ts';
import { impactOf } from '../../../engine/replay/impact.ts';
import { changesIn, type NetworkNeeds } from '../../modules/network/index.ts';
import { savedCallStore } from '../../modules/routing/index.ts';
import { dryRunChange, type Change } from '../../platform/changes/change.ts';
import { finished } from '../../platform/in-steps.ts';
import type { RecentCalls } from '../../telemetry/calls/index.ts';
import { undo } from '../undo/index.ts';

export interface PreviewNeeds extends NetworkNeeds {
  readonly recentCalls: RecentCalls;
}

interface DryRun<Result> {
  readonly result: Result;
  readonly now: Network;
  readonly then: Network;
}

/** The network as it is, and as the work would leave it. The work is really done, and then rolled back. */
async function beforeAndAfter<Result>(
  needs: PreviewNeeds,
  work: (change: Change) => Promise<Result>,
): Promise<DryRun<Result>> {
  const { result, transitions, now } = await dryRunChange(needs, async (change) => ({
    now: await needs.network.latest(),
    result: await work(change),
    transitions: await change.transitions(),
  }));
  // Registrations change in place, and a dry run must not alter them.
  const changes = changesIn({ transitions }).filter(({ kind }) => kind !== 'registeredUser');
  return { result, now, then: await finished(compileInSteps(withChanges(now.configuration, changes), now)) };
}

export async function compared(
  { db, recentCalls }: PreviewNeeds,
  before: Network,
  after: Network,
): Promise<Impact> {
  return finished(
    impactOf(before, after, await recentCalls.read(), await savedCallStore.read(db), new Date()),
  );
}

/** What the work would give, and what it would do to recent calls. Nothing is changed. */
export async function preview<Result>(
  needs: PreviewNeeds,
  work: (change: Change) => Promise<Result>,
): Promise<{ result: Result; impact: Impact }> {
  const { result, now, then } = await beforeAndAfter(needs, work);
  return { result, impact: await compared(needs, now, then) };
}

export async function impactOfEntry(
  needs: PreviewNeeds,
  entryId: number,
  role: CallerRole | undefined,
): Promise<Impact> {
  const { now, then: withoutIt } = await beforeAndAfter(needs, (change) => undo(change, entryId, role));
  return compared(needs, withoutIt, now);
}
