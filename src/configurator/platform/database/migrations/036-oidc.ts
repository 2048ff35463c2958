import {
  boolean,
  createSettingsTable,
  createTable,
  integer,
  json,
  key,
  optional,
  text,
  withDefault,
  type Schema,
} from './builder.ts';

export async function up(db: Schema): Promise<void> {
  await createSettingsTable(db, 'oidcSignIn', {
    isEnabled: withDefault(boolean, false),
    issuer: withDefault(text, ''),
    clientId: withDefault(text, ''),
    sealedClientSecret: optional(text),
    roleClaim: withDefault(text, 'roles'),
    roles: withDefault(json, '[]'),
  });
  await createTable(db, 'oidcAttempt', {
    state: key(text),
    browserHash: text,
    address: text,
    redirectUri: text,
    startedAt: text,
    isUsed: boolean,
  });
  await createTable(db, 'oidcRefusal', { id: key(integer), refusal: json });
}
