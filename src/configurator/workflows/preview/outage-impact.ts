import { elementDownIn, impactInWords } from '../../../contract/alarms/outage.ts';
import { groupBy } from '../../../contract/collections.ts';
import { compileInSteps } from '../../../engine/network.ts';
import { callsLostTo, withoutOutages } from '../../../engine/replay/outages.ts';
import { activeAlarmSubject, annotateFault, readOutages } from '../../modules/alarms/index.ts';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import { transitionsOf, type ChangeEvent } from '../../platform/changes/feed.ts';
import { finished } from '../../platform/in-steps.ts';
import type { PreviewNeeds } from './preview.ts';

export function beginsOrEndsOutage(event: ChangeEvent): boolean {
  return transitionsOf(event, activeAlarmSubject).some(
    ({ before, after }) =>
      Boolean(before && elementDownIn(before)) !== Boolean(after && elementDownIn(after)),
  );
}

/** Gives each outage that has no cause itself the count of its trunks, and of the recent calls that it leaves with no route. */
export async function updateOutageImpacts(needs: PreviewNeeds): Promise<void> {
  const outages = await readOutages(needs.db);
  if (outages.size === 0) return;
  const now = await needs.network.latest();
  const well = await finished(compileInSteps(withoutOutages(now.configuration), now));
  const causeIds = new Map([...outages].map(([key, { id, causedBy }]) => [key, causedBy ?? id]));
  const lost = await finished(callsLostTo(causeIds, { now, well }, await needs.recentCalls.read()));
  const trunksOf = groupBy(now.configuration.peerConnections, ({ nodeId }) => nodeId);
  const changed = [...outages.values()].flatMap((outage) => {
    const trunks = outage.peerConnectionId === null ? trunksOf.get(outage.nodeId ?? 0) : undefined;
    const impact = impactInWords(trunks?.length ?? 0, lost.get(outage.id) ?? 0);
    return impact === outage.impact ? [] : { identifier: outage.identifier, impact };
  });
  if (changed.length === 0) return;
  await applyChange(needs, OBSERVED, async (change) => {
    for (const { identifier, impact } of changed) await annotateFault(change, identifier, { impact });
  });
}
