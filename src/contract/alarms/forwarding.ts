import { z } from 'zod';
import { enumeration, numberedEnumeration } from '../enumeration.ts';
import { host, ipAddress, port } from '../fields.ts';
import { nounOf, type Kind } from '../kinds.ts';
import { textFilter } from '../list-query.ts';
import { idParams, operation, type IdParams, type Operation } from '../operation.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { added, derived, labelled, wire } from '../wire/notes.ts';
import { snmpSecrets, snmpSecurityFields } from './snmp-security.ts';

/** A target is known by its address. */
const name = derived(added(z.string().default('')));

export const syslogLevel = numberedEnumeration(['TRACE', 'DEBUG', 'INFO', 'WARN', 'ERROR'], undefined, {
  WARN: ['WARNING'],
});
export type SyslogLevel = z.output<typeof syslogLevel>;

export const syslogSource = enumeration({
  TOPOLOGY: { code: 0, label: 'Alarms and journal' },
  ROUTER: { code: 1, label: 'Routing decisions' },
});
export type SyslogSource = z.output<typeof syslogSource>;

export const syslogProtocol = enumeration({ UDP: {}, TCP: {} });

export const recordFormat = enumeration({
  CDR_AS_CLEAR_TEXT: { label: 'Text' },
  CDR_AS_JSON: { label: 'JSON' },
  BOTH: { label: 'Text and JSON' },
});

const syslogFields = {
  host,
  port: port.min(1).default(514),
  protocol: syslogProtocol.default('UDP'),
  enabled: z.boolean().default(true),
  source: wire(syslogSource.default('TOPOLOGY'), 'sourceType'),
  level: syslogLevel.default('INFO'),
  recordFormat: wire(recordFormat.default('CDR_AS_CLEAR_TEXT'), 'cdrFormat'),
};

export const syslogTargets = resource('syslogTarget', {
  item: itemOf('syslogTarget', { ...syslogFields, name }),
  draft: z.object(syslogFields),
  changes: changesTo(syslogFields),
  filters: { ...idFilter, host: textFilter, source: wire(syslogSource, 'sourceType') },
});
export type SyslogTarget = z.output<typeof syslogTargets.item>;

const snmpFields = {
  host: labelled(ipAddress, 'Address'),
  port: port.min(1).default(162),
  ...snmpSecurityFields,
};

export const snmpTargets = resource('snmpTarget', {
  item: itemOf('snmpTarget', { ...snmpFields, name }),
  draft: z.object({ ...snmpFields, ...snmpSecrets }),
  changes: changesTo({ ...snmpFields, ...snmpSecrets }),
  filters: { ...idFilter, host: textFilter },
});
export type SnmpTarget = z.output<typeof snmpTargets.item>;

export type SendTest = Operation<{ description: string }, undefined, undefined, IdParams>;

function sendTest(kind: Kind, path: string): SendTest {
  return operation({
    method: 'POST',
    path,
    summary: `Send a test to one ${nounOf(kind)}`,
    role: 'ADMIN',
    params: idParams,
    reply: z.object({ description: z.string() }),
  });
}

export const testSyslogTarget = sendTest('syslogTarget', '/ext/syslog/{id}/test');
export const testSnmpTarget = sendTest('snmpTarget', '/ext/snmp/target/{id}/test');
