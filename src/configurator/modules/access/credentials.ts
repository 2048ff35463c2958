import { deviceCredentials, type DeviceCredential } from '../../../contract/security/credential.ts';
import type { Change } from '../../platform/changes/change.ts';
import { updateRow } from '../../platform/database/rows.ts';
import { tableStore, type StoreOf } from '../../platform/resources/store.ts';

const plain = tableStore(deviceCredentials);

/** Many devices have the same user name, so the description tells them apart. */
function nameRow(
  { db }: Change,
  id: number,
  { userName, description }: Pick<DeviceCredential, 'userName' | 'description'>,
): Promise<void> {
  return updateRow(db, 'credential', id, {
    name: description === '' ? userName : `${userName} (${description})`,
  });
}

export const credentialStore: StoreOf<typeof deviceCredentials> = {
  ...plain,
  async insert(change, draft) {
    const id = await plain.insert(change, draft);
    await nameRow(change, id, draft);
    return id;
  },
  async save(change, edited, before) {
    await plain.save(change, edited, before);
    await nameRow(change, edited.id, edited);
  },
};
