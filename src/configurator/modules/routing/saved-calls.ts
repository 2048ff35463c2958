import { savedCalls, type SavedCall } from '../../../contract/safety/saved-call.ts';
import { namesIn } from '../../../engine/names.ts';
import { compileInSteps, type Network } from '../../../engine/network.ts';
import { outageInTheWay, withoutOutages } from '../../../engine/replay/outages.ts';
import { replayOfSaved, savedCallProblem } from '../../../engine/replay/saved-calls.ts';
import { applyChange, OBSERVED, type Change } from '../../platform/changes/change.ts';
import { finished } from '../../platform/in-steps.ts';
import { invalid } from '../../platform/refusal.ts';
import { observe } from '../../platform/resources/observe.ts';
import { tableStore, type StoreOf } from '../../platform/resources/store.ts';
import {
  alarmsStarting,
  annotateFault,
  clearingFaultOf,
  faultKey,
  faultPrefix,
  readOutages,
  setFault,
  type Fault,
} from '../alarms/index.ts';
import type { NetworkNeeds } from '../network/index.ts';
import { checkPeerConnectionsAreOn } from '../topology/index.ts';

export const savedCallStore: StoreOf<typeof savedCalls> = {
  ...tableStore(savedCalls, async ({ sourceNodeId, sourcePeerConnectionId }, db) => {
    if (sourceNodeId === null && sourcePeerConnectionId === null)
      throw invalid(['sourceNodeId'], 'Say which node or peer connection the call comes from.');
    if (sourcePeerConnectionId !== null)
      await checkPeerConnectionsAreOn(db, sourceNodeId, [sourcePeerConnectionId], ['sourcePeerConnectionId']);
  }),
  afterDelete: clearingFaultOf('savedCall'),
};

interface Checked extends SavedCall {
  readonly identifier: string;
  readonly causedBy: number | null;
}

/** A saved call has an alarm for as long as it does not go as expected. An outage that breaks it is the alarm's cause. */
export async function checkSavedCalls(needs: NetworkNeeds): Promise<void> {
  const all = await savedCallStore.read(needs.db);
  if (all.length === 0) return;
  const network = await needs.network.latest();
  const now = new Date();
  const nameOf = namesIn(network.configuration);
  const outages = await readOutages(needs.db);
  const alarms = await alarmsStarting(needs.db, faultPrefix('savedCall'));
  const causes = new Map(alarms.map(({ identifier, causedBy }) => [identifier, causedBy]));
  let well: Network | undefined;
  const changed: Checked[] = [];
  for (const saved of all) {
    const identifier = faultKey({ kind: 'savedCall', id: saved.id });
    const problem = savedCallProblem(network, saved, now, nameOf);
    let causedBy: number | null = null;
    if (problem !== '' && outages.size > 0) {
      well ??= await finished(compileInSteps(withoutOutages(network.configuration), network));
      const outage = outageInTheWay(well, replayOfSaved(well, saved, now), outages);
      if (outage && savedCallProblem(well, saved, now, nameOf) === '')
        causedBy = outage.causedBy ?? outage.id;
    }
    if (problem !== saved.problem || causedBy !== (causes.get(identifier) ?? null))
      changed.push({ ...saved, identifier, problem, causedBy });
  }
  if (changed.length > 0) await applyChange(needs, OBSERVED, (change) => storeProblems(change, changed));
}

async function storeProblems(change: Change, checked: readonly Checked[]): Promise<void> {
  for (const { id, name, identifier, problem, causedBy } of checked) {
    if (!(await observe(change, savedCallStore, id, { problem }))) continue;
    const fault: Fault = {
      source: name,
      name: 'Saved call goes wrong',
      severity: 'MAJOR',
      type: 'PROCESSING_ERROR_ALARM',
      probableCause: 'CALL_ESTABLISHMENT_ERROR',
      description: problem,
    };
    await setFault(change, identifier, problem === '' ? undefined : fault, 'It goes as expected again.');
    await annotateFault(change, identifier, { causedBy });
  }
}
