import { nounOf } from '../../../contract/kinds.ts';
import { thresholdFacts, thresholds } from '../../../contract/statistics/threshold.ts';
import { invalid } from '../../platform/refusal.ts';
import { tableStore } from '../../platform/resources/store.ts';

export const thresholdStore = tableStore(thresholds, (threshold) => {
  const { elementKind, figure, above, below, clearsAt } = threshold;
  if ((above === null) === (below === null))
    throw invalid([above === null ? 'below' : 'above'], 'Give one level: either above or below.');
  if (below === 0) throw invalid(['below'], 'No figure is below 0. For no calls at all, give 1.');
  const { label, most = Infinity } = thresholdFacts[figure];
  if (figure === 'capacity' && elementKind === 'network')
    throw invalid(['figure'], 'The network has no capacity. Watch peer connections, VoIP peers or nodes.');
  if (figure === 'capacity' && threshold.leastCallsLastWeek > 0)
    throw invalid(['leastCallsLastWeek'], 'Must be 0: capacity in use is not compared with last week.');
  for (const field of ['above', 'below', 'clearsAt'] as const)
    if ((threshold[field] ?? 0) > most) throw invalid([field], `${label} is never above ${most}.`);
  if (clearsAt !== null && (above === null ? clearsAt < (below ?? 0) : clearsAt > above))
    throw invalid(
      ['clearsAt'],
      `Must not be ${above === null ? 'below' : 'above'} the level that raises the alarm.`,
    );
  for (const kind of ['peerConnection', 'voipPeer', 'node'] as const)
    if (kind !== elementKind && threshold[`${kind}Id`] !== null)
      throw invalid([`${kind}Id`], `Only a threshold on a ${nounOf(kind)} can name one.`);
});
