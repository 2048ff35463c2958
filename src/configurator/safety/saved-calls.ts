import { savedCalls } from '../../contract/safety/saved-call.ts';
import { namesIn } from '../../engine/names.ts';
import { savedCallProblem } from '../../engine/replay/saved-calls.ts';
import { clearingFaultOf, faultKey, setFault, type Fault } from '../alarms/faults.ts';
import { applyChange, OBSERVED } from '../change/change.ts';
import { invalid } from '../refusal.ts';
import { observe } from '../resources/observe.ts';
import { tableStore, type StoreOf } from '../resources/store.ts';
import type { Services } from '../services.ts';
import { checkPeerConnectionsAreOn } from '../topology/peer-connections.ts';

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
export async function checkSavedCalls(services: Services): Promise<void> {
  const all = await savedCallStore.read(services.db);
  if (all.length === 0) return;
  const network = services.network.current;
  const [now, nameOf] = [new Date(), namesIn(network.configuration)];
  const news = all
    .map((saved) => ({ saved, problem: savedCallProblem(network, saved, now, nameOf) }))
    .filter(({ saved, problem }) => problem !== saved.problem);
  if (news.length === 0) return;
  await applyChange(services, OBSERVED, async (change) => {
    for (const {
      saved: { id, name },
      problem,
    } of news) {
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
