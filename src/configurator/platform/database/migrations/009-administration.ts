import { sql } from 'kysely';
import {
  addColumns,
  boolean,
  createPartTable,
  createSettingsTable,
  createTable,
  integer,
  json,
  key,
  optional,
  real,
  reference,
  serial,
  text,
  withDefault,
  type Schema,
} from './builder.ts';

const blank = withDefault(text, '');
const off = withDefault(boolean, false);
const on = withDefault(boolean, true);
const sealed = optional(text);

export async function up(db: Schema): Promise<void> {
  // Someone whom a directory signed in is no local operator, and has a name and a role instead.
  await createTable(db, 'signIn', {
    tokenHash: key(text),
    operatorId: optional(reference('operator', 'cascade')),
    name: optional(text),
    role: optional(text),
    startedAt: text,
    lastUsedAt: text,
  });
  const columns = sql.join(
    ['tokenHash', 'operatorId', 'startedAt', 'lastUsedAt'].map((column) => sql.ref(column)),
  );
  await sql`insert into ${sql.table('signIn')} (${columns}) select ${columns} from session`.execute(db);
  await db.schema.dropTable('session').execute();

  await createTable(db, 'credential', {
    id: serial(db),
    name: blank,
    userName: text,
    type: text,
    description: text,
    sealedPassword: text,
  });
  await createTable(db, 'certificate', { id: serial(db), name: text, value: text }, ['name']);
  await createTable(
    db,
    'ntpServer',
    { id: serial(db), name: text, address: text, port: integer, offsetMs: optional(real), problem: blank },
    ['name'],
  );

  await createSettingsTable(db, 'securitySettings', {
    userName: withDefault(text, 'Admin'),
    sealedPassword: sealed,
    sessionHours: withDefault(integer, 5),
    inactivityMinutes: withDefault(integer, 120),
    allowsPlainHttp: off,
    ipAddress: blank,
    hostName: blank,
    publishesIpAddress: on,
    verifiesCertificates: on,
    verifiesNames: on,
  });
  const mappings = {
    userNameAttribute: 'sAMAccountName',
    permissionsAttribute: 'memberOf',
    securityAdminMapping: '',
    adminMapping: '',
    monitorMapping: '',
  };
  await createSettingsTable(db, 'ldapSignIn', {
    isEnabled: off,
    host: blank,
    port: withDefault(integer, 389),
    usesTls: off,
    certificate: blank,
    bindName: blank,
    sealedPassword: sealed,
    baseObject: blank,
    mappings: withDefault(json, JSON.stringify(mappings)),
  });
  await createSettingsTable(db, 'radiusSignIn', {
    isEnabled: off,
    host: blank,
    port: withDefault(integer, 1812),
    sealedSharedSecret: sealed,
    defaultRole: withDefault(text, 'REJECT'),
    retryCount: withDefault(integer, 2),
    timeout: withDefault(integer, 2),
    requiresAuthenticator: off,
  });
  await createSettingsTable(db, 'licence', { key: blank });
  await createSettingsTable(db, 'licenceAlarms', {
    warningPercent: withDefault(integer, 80),
    criticalPercent: withDefault(integer, 100),
  });
  const anyHost = withDefault(text, '%');
  await createSettingsTable(db, 'analyticsSettings', {
    passwordHash: optional(text),
    host1: anyHost,
    host2: anyHost,
    host3: anyHost,
  });

  await addColumns(db, 'node', {
    credentialsId: optional(reference('credential')),
    operatorId: optional(reference('operator')),
    usesGeneralCredentials: off,
    userName: blank,
    routerGroupId: optional(reference('routerGroup')),
    routerPolicy: withDefault(text, 'ROUND_ROBIN'),
    model: blank,
    softwareVersion: blank,
    syncedAt: optional(text),
    syncFault: blank,
    warnings: withDefault(json, '[]'),
  });
  await createPartTable(db, 'nodeRouter', 'node', { routerId: reference('router'), priority: integer });
  for (const [table, owner] of [
    ['interfaceOrigin', 'routingInterface'],
    ['trunkOrigin', 'peerConnection'],
  ] as const) {
    await createTable(
      db,
      table,
      { itemId: reference(owner, 'cascade'), table: text, index: integer, name: text },
      ['itemId'],
    );
  }
}
