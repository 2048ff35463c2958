import { snmpTargets, syslogTargets } from '../../../contract/alarms/forwarding.ts';
import { hostPortOf } from '../../../sip/transport.ts';
import { insertRow, rowsById, updateRow } from '../../platform/database/rows.ts';
import { tableStore, type StoreOf } from '../../platform/resources/store.ts';

function nameOf({ host, port }: { readonly host: string; readonly port: number }): string {
  return hostPortOf({ address: host, port });
}

export const syslogTargetStore: StoreOf<typeof syslogTargets> = {
  ...tableStore(syslogTargets),
  read: async (db, ids) =>
    (await rowsById(db, 'syslogTarget', ids)).map((row) => ({ ...row, name: nameOf(row) })),
};

export const snmpTargetStore: StoreOf<typeof snmpTargets> = {
  ...snmpTargets,
  read: async (db, ids) =>
    (await rowsById(db, 'snmpTarget', ids)).map(({ sealedCommunity, ...row }) => ({
      ...row,
      name: nameOf(row),
    })),
  insert: ({ db, vault }, { community, ...fields }) =>
    insertRow(db, 'snmpTarget', { ...fields, sealedCommunity: vault.seal(community) }),
  save: ({ db, vault }, { id, host, port, community }) =>
    updateRow(db, 'snmpTarget', id, { host, port, sealedCommunity: community && vault.seal(community) }),
};
