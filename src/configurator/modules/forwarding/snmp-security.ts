/** Stores and opens the community or the v3 user of an SNMP manager or a trap credential. */
import snmp, { type User } from 'net-snmp';
import {
  snmpSecurityFields,
  type SnmpSecrets,
  type SnmpSecurity,
} from '../../../contract/alarms/snmp-security.ts';
import { pick } from '../../../contract/collections.ts';
import type { Database } from '../../platform/database/database.ts';
import type { SealedSnmpSecrets } from '../../platform/database/snmp-tables.ts';
import { invalid } from '../../platform/refusal.ts';
import type { Vault } from '../../platform/secrets/vault.ts';

export type SnmpCredential = { readonly community: string } | { readonly user: User };

const FIELDS = Object.keys(snmpSecurityFields) as (keyof SnmpSecurity)[];

const { md5, sha, sha224, sha256, sha384, sha512 } = snmp.AuthProtocols;
const authProtocols = { MD5: md5, SHA1: sha, SHA224: sha224, SHA256: sha256, SHA384: sha384, SHA512: sha512 };
const privProtocols = { AES128: snmp.PrivProtocols.aes, AES256: snmp.PrivProtocols.aes256b };

export function securityOf(row: SnmpSecurity): SnmpSecurity {
  return pick(row, FIELDS);
}

/** A secret that is not given stays as it is, unless the version changes. Those of the other version are dropped. */
export function securityColumns(
  vault: Vault,
  edited: SnmpSecurity & SnmpSecrets,
  stored?: SealedSnmpSecrets,
): SnmpSecurity & SealedSnmpSecrets {
  const isV3 = edited.snmpVersion === 'V3';
  if (isV3 && edited.userName === '') throw invalid(['userName'], 'Required.');
  function sealed(field: keyof SnmpSecrets, kept = ''): string {
    const given = edited[field];
    if (given === undefined && kept === '') throw invalid([field], 'Required.');
    return given === undefined ? kept : vault.seal(given);
  }
  return {
    ...securityOf(edited),
    sealedCommunity: isV3 ? '' : sealed('community', stored?.sealedCommunity),
    sealedAuthenticationPassword: isV3
      ? sealed('authenticationPassword', stored?.sealedAuthenticationPassword)
      : '',
    sealedPrivacyPassword: isV3 ? sealed('privacyPassword', stored?.sealedPrivacyPassword) : '',
  };
}

/** Undefined for a user whose password was lost with the key: anyone could work out the keys of an empty one. */
export function openCredential(
  vault: Vault,
  row: SnmpSecurity & SealedSnmpSecrets,
): SnmpCredential | undefined {
  if (row.snmpVersion === 'V2C') return { community: vault.open(row.sealedCommunity) };
  const user = {
    name: row.userName,
    level: snmp.SecurityLevel.authPriv,
    authProtocol: authProtocols[row.authenticationProtocol],
    authKey: vault.open(row.sealedAuthenticationPassword),
    privProtocol: privProtocols[row.privacyProtocol],
    privKey: vault.open(row.sealedPrivacyPassword),
  };
  return user.authKey === '' || user.privKey === '' ? undefined : { user };
}

export async function readEngineId(db: Database): Promise<string> {
  return (await db.selectFrom('snmpEngine').select('engineId').executeTakeFirstOrThrow()).engineId;
}
