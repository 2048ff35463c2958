import { channels, notificationSettings, type Channel } from '../../../contract/alarms/channel.ts';
import { omit } from '../../../contract/collections.ts';
import type { Change } from '../../platform/changes/change.ts';
import { updateRow } from '../../platform/database/rows.ts';
import { invalid } from '../../platform/refusal.ts';
import { settingsStore } from '../../platform/resources/settings.ts';
import { tableStore, type StoreOf } from '../../platform/resources/store.ts';
import { clearingFaultOf, faultKey, setFault } from '../alarms/index.ts';
import { checkChannel } from './checks.ts';
import { countWaiting, retryAtOnce } from './queue.ts';
import { lastRecordId } from './stored-alarms.ts';

export const notificationSettingsStore = settingsStore(notificationSettings);

const table = tableStore(channels, (values, _db, ownId) => checkChannel(values, ownId === undefined), {
  links: { nodes: 'channelNode' },
});

/** What came and went before a channel was on is not sent. */
async function startFromNow({ db }: Change, id: number): Promise<void> {
  await updateRow(db, 'channel', id, { lastRecordId: await lastRecordId(db), fault: '' });
}

export const channelStore: StoreOf<typeof channels> = {
  ...table,
  async read(db, ids) {
    const waiting = await countWaiting(db);
    return (await table.read(db, ids)).map((one): Channel => ({
      ...omit(one, ['lastRecordId']),
      waiting: waiting.get(one.id) ?? 0,
    }));
  },
  async insert(change, draft) {
    const id = await table.insert(change, draft);
    await startFromNow(change, id);
    return id;
  },
  async save(change, edited, before) {
    const { id, type, enabled, url, password, key } = edited;
    if (type !== before.type) throw invalid(['type'], 'It cannot be changed. Make a new channel.');
    await table.save(change, edited, before);
    if (enabled && !before.enabled) await startFromNow(change, id);
    if (!enabled)
      await setFault(change, faultKey({ kind: 'channel', id }), undefined, 'It was switched off.');
    if ((url ?? password ?? key) !== undefined) await retryAtOnce(change, id);
  },
  afterDelete: clearingFaultOf('channel'),
};
