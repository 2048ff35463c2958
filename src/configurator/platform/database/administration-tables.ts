import type { Generated } from 'kysely';
import type { z } from 'zod';
import type { analyticsSettings } from '../../../contract/administration/analytics.ts';
import type { licenceAlarms } from '../../../contract/administration/licence.ts';
import type { NtpServer } from '../../../contract/administration/ntp-server.ts';
import type { Named } from '../../../contract/collections.ts';
import type { Role } from '../../../contract/role.ts';
import type { ApiToken } from '../../../contract/security/api-token.ts';
import type { Certificate } from '../../../contract/security/certificate.ts';
import type { DeviceCredential } from '../../../contract/security/credential.ts';
import type { oidcSignIn, RefusedSignIn } from '../../../contract/security/oidc.ts';
import type { ldapSignIn, radiusSignIn } from '../../../contract/security/remote-sign-in.ts';
import type { SignInMethod } from '../../../contract/security/session.ts';
import type { securitySettings } from '../../../contract/security/settings.ts';
import type { PartOf, RowOf } from './row-types.ts';

type SettingsRow<Of extends { item: z.ZodType }, Elsewhere extends string = never> = RowOf<
  Omit<z.output<Of['item']>, Elsewhere> & Named
>;

type Sealed = Generated<string | null>;

/** The row of a device's configuration that an item was read from. */
export interface OriginRow {
  itemId: number;
  table: string;
  index: number;
  name: string;
}

export interface AdministrationTables {
  /** Of a local operator, or else of a name and a role that a directory gave. */
  signIn: {
    id: number;
    tokenHash: string;
    operatorId: number | null;
    name: string | null;
    role: Role | null;
    method: SignInMethod;
    address: string;
    userAgent: string;
    startedAt: string;
    lastUsedAt: string;
  };
  apiToken: RowOf<ApiToken, 'token'> & { tokenHash: string };
  credential: RowOf<DeviceCredential, never, 'name'> & { sealedPassword: string };
  certificate: RowOf<Certificate, 'subject' | 'issuer' | 'notAfter'>;
  ntpServer: RowOf<NtpServer, never, 'offsetMs' | 'problem' | 'isRefused' | 'pollMinutes' | 'nextPollAt'>;
  securitySettings: SettingsRow<typeof securitySettings, 'password'> & { sealedPassword: Sealed };
  ldapSignIn: SettingsRow<typeof ldapSignIn, 'password' | 'parsedCertificate'> & { sealedPassword: Sealed };
  radiusSignIn: SettingsRow<typeof radiusSignIn, 'sharedSecret'> & { sealedSharedSecret: Sealed };
  oidcSignIn: SettingsRow<typeof oidcSignIn, 'clientSecret'> & { sealedClientSecret: Sealed };
  oidcAttempt: {
    state: string;
    browserHash: string;
    address: string;
    redirectUri: string;
    startedAt: string;
    isUsed: boolean;
  };
  oidcRefusal: { id: number; refusal: RefusedSignIn };
  licence: RowOf<Named & { key: string }>;
  licenceAlarms: SettingsRow<typeof licenceAlarms, 'sessions'>;
  analyticsSettings: SettingsRow<typeof analyticsSettings, 'password' | 'hasPassword'> & {
    passwordHash: string | null;
  };
  nodeRouter: PartOf<{ routerId: number; priority: number }>;
  interfaceOrigin: OriginRow;
  trunkOrigin: OriginRow;
  /** What an import made. `key` is how its source knows the item, and `sourceName` what it last called it. */
  importedItem: { scope: string; kind: string; key: string; itemId: number; sourceName: string };
  /** What an import read, for a later one that brings only the rest. `groupId` is no foreign key: an undo can bring the group back. */
  importedSection: {
    id: Generated<number>;
    groupId: number;
    name: string;
    content: readonly object[];
    importedAt: string;
    entryIds: readonly number[];
  };
}
