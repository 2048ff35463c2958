/** Forwards events to syslog servers and SNMP managers, and logs browsers' errors. */
import { join } from 'node:path';
import type { Module } from '../../platform/module.ts';
import type { Platform } from '../../platform/platform.ts';
import { ClientLog } from './client-log.ts';
import { Forwarder } from './forwarder.ts';
import { forwardingHandlers } from './handlers.ts';
import { snmpTargetStore, syslogTargetStore } from './targets.ts';

export { Forwarder } from './forwarder.ts';
export type { DecisionRecord } from './log-lines.ts';
export {
  openCredential,
  readEngineId,
  securityColumns,
  securityOf,
  type SnmpCredential,
} from './snmp-security.ts';
export { OWN_OID_ROOT } from './trap-sender.ts';

export const forwardingStores = {
  syslogTarget: syslogTargetStore,
  snmpTarget: snmpTargetStore,
};

export function forwardingModule(platform: Platform): Module & { readonly forwarder: Forwarder } {
  const forwarder = new Forwarder(platform, platform.log);
  return {
    forwarder,
    handlers: forwardingHandlers(forwarder, new ClientLog(join(platform.folder, 'client.log'))),
    close: () => forwarder.close(),
  };
}
