/** The fields that say how a trap is secured, whether it goes out or comes in. */
import type { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { line, secret } from '../fields.ts';
import { added, labelled } from '../wire/notes.ts';

export const snmpVersion = enumeration({ V2C: { label: 'v2c' }, V3: { label: 'v3' } });

export const authenticationProtocol = enumeration({
  MD5: { label: 'MD5' },
  SHA1: { label: 'SHA-1' },
  SHA224: { label: 'SHA-224' },
  SHA256: { label: 'SHA-256' },
  SHA384: { label: 'SHA-384' },
  SHA512: { label: 'SHA-512' },
});

export const privacyProtocol = enumeration({ AES128: { label: 'AES-128' }, AES256: { label: 'AES-256' } });

export const snmpSecurityFields = {
  snmpVersion: added(labelled(snmpVersion.default('V2C'), 'SNMP version')),
  userName: added(line(32).default('')),
  authenticationProtocol: added(authenticationProtocol.default('SHA256')),
  privacyProtocol: added(privacyProtocol.default('AES128')),
};

/** RFC 3414 (11.2) asks for eight characters. */
const password = added(secret.min(8).optional());

/** The version decides which of these are required. */
export const snmpSecrets = {
  community: secret.optional(),
  authenticationPassword: password,
  privacyPassword: password,
};

export type SnmpSecurity = z.output<z.ZodObject<typeof snmpSecurityFields>>;
export type SnmpSecrets = z.output<z.ZodObject<typeof snmpSecrets>>;
