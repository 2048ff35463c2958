import { snmpTargets, syslogTargets } from '../../../contract/alarms/forwarding.ts';
import { hostPortOf } from '../../../sip/transport.ts';
import { insertRow, rowsById, updateRow } from '../../platform/database/rows.ts';
import { tableStore, type StoreOf } from '../../platform/resources/store.ts';
import { securityColumns, securityOf } from './snmp-security.ts';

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
    (await rowsById(db, 'snmpTarget', ids)).map((row) => ({
      id: row.id,
      host: row.host,
      port: row.port,
      ...securityOf(row),
      name: nameOf(row),
    })),
  insert: ({ db, vault }, draft) =>
    insertRow(db, 'snmpTarget', { host: draft.host, port: draft.port, ...securityColumns(vault, draft) }),
  async save({ db, vault }, edited) {
    const { id, host, port } = edited;
    const [stored] = await rowsById(db, 'snmpTarget', [id]);
    await updateRow(db, 'snmpTarget', id, { host, port, ...securityColumns(vault, edited, stored) });
  },
};
