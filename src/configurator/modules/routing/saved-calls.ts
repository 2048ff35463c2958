import { savedCalls } from '../../../contract/safety/saved-call.ts';
import { namesIn } from '../../../engine/names.ts';
import { savedCallProblem } from '../../../engine/replay/saved-calls.ts';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import { invalid } from '../../platform/refusal.ts';
import { observe } from '../../platform/resources/observe.ts';
import { tableStore, type StoreOf } from '../../platform/resources/store.ts';
import { clearingFaultOf, faultKey, setFault, type Fault } from '../alarms/index.ts';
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

/** A saved call has an alarm for as long as it does not go as expected. */
export async function checkSavedCalls(needs: NetworkNeeds): Promise<void> {
  const all = await savedCallStore.read(needs.db);
  if (all.length === 0) return;
  const network = await needs.network.latest();
  const now = new Date();
  const nameOf = namesIn(network.configuration);
  const changed = all
    .map((saved) => ({ saved, problem: savedCallProblem(network, saved, now, nameOf) }))
    .filter(({ saved, problem }) => problem !== saved.problem);
  if (changed.length === 0) return;
  await applyChange(needs, OBSERVED, async (change) => {
    for (const {
      saved: { id, name },
      problem,
    } of changed) {
      const fault: Fault = {
        source: name,
        name: 'Saved call goes wrong',
        severity: 'MAJOR',
        type: 'PROCESSING_ERROR_ALARM',
        probableCause: 'CALL_ESTABLISHMENT_ERROR',
        description: problem,
      };
      if (await observe(change, savedCallStore, id, { problem }))
        await setFault(
          change,
          faultKey({ kind: 'savedCall', id }),
          problem === '' ? undefined : fault,
          'It goes as expected again.',
        );
    }
  });
}
