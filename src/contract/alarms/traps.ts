import { z } from 'zod';
import { name, port } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { operation } from '../operation.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { snmpSecrets, snmpSecurityFields } from './snmp-security.ts';

const fields = { name, ...snmpSecurityFields };

/** A community or a v3 user that traps may come in with. */
export const trapCredentials = resource('trapCredential', {
  item: itemOf('trapCredential', fields),
  draft: z.object({ ...fields, ...snmpSecrets }),
  changes: changesTo({ ...fields, ...snmpSecrets }),
  filters: { ...idFilter, name: textFilter },
});
export type TrapCredential = z.output<typeof trapCredentials.item>;

export const getSnmpEngine = operation({
  method: 'GET',
  path: '/ext/snmp/engine',
  summary: 'Get the SNMP engine ID, in hex, and the port on which this server takes traps, if it does',
  role: 'MONITOR',
  reply: z.object({ engineId: z.string(), trapPort: port.nullable() }),
});
