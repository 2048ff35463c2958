import { quotas } from '../../../contract/limits/quota.ts';
import { updateRow } from '../../platform/database/rows.ts';
import { invalid } from '../../platform/refusal.ts';
import { tableStore, type StoreOf } from '../../platform/resources/store.ts';

const plainStore = tableStore(
  quotas,
  ({ peerConnectionIds }) => {
    if (peerConnectionIds.length === 0)
      throw invalid(['peerConnectionIds'], 'Choose at least one peer connection.');
  },
  { links: { peerConnectionIds: 'quotaPeerConnection' } },
);

export const quotaStore: StoreOf<typeof quotas> = {
  ...plainStore,
  async save(change, edited, before) {
    await plainStore.save(change, edited, before);
    // The check that this change wakes sets it again if the new minutes are used up too.
    if (edited.minutes > before.minutes)
      await updateRow(change.db, 'quota', edited.id, { usedUpUntil: null });
  },
};
