import type { SnmpTarget } from '../../../contract/alarms/forwarding.ts';
import type { TrapCredential } from '../../../contract/alarms/traps.ts';
import type { RowOf } from './row-types.ts';

/** Those that the row's version does not use are empty. */
export interface SealedSnmpSecrets {
  sealedCommunity: string;
  sealedAuthenticationPassword: string;
  sealedPrivacyPassword: string;
}

export interface SnmpTables {
  snmpTarget: RowOf<SnmpTarget, 'name'> & SealedSnmpSecrets;
  trapCredential: RowOf<TrapCredential> & SealedSnmpSecrets;
  snmpEngine: { id: number; engineId: string };
}
