import type { Kysely } from 'kysely';
import {
  addColumns,
  boolean,
  createLinkTable,
  createPartTable,
  createSettingsTable,
  createTable,
  integer,
  json,
  key,
  optional,
  reference,
  serial,
  text,
  withDefault,
  type Column,
  type Schema,
} from './builder.ts';

export async function up(db: Schema): Promise<void> {
  const named = { id: serial(db), name: text };
  await createUsers(db, named);
  await createSources(db, named);
  await createPolicies(db, named);

  const on = withDefault(boolean, true);
  await createTable(
    db,
    'registeredUser',
    {
      ...named,
      user: text,
      host: text,
      nodeId: reference('node', 'cascade'),
      peerConnectionIds: json,
      expiresAt: { ...text, indexed: true },
    },
    ['name', 'nodeId'],
  );
  await createSettingsTable(db, 'registeredUserSettings', { isEnabled: on });
  await createSettingsTable(db, 'registrationSettings', {
    isEnabled: on,
    permissionPropertyId: optional(reference('property')),
  });
  await createLinkTable(db, 'registrationProperty', 'registrationSettings', 'property');

  await createTable(
    db,
    'eventTemplate',
    {
      ...named,
      isEnabled: boolean,
      part: text,
      method: text,
      propertyId: optional(reference('property')),
      template: text,
    },
    ['name'],
  );
  await createLinkTable(db, 'eventTemplateProperty', 'eventTemplate', 'property');
  await (db as Kysely<{ eventTemplate: Record<string, unknown> }>)
    .insertInto('eventTemplate')
    .values({
      name: 'Routing Rule Match',
      isEnabled: false,
      part: 'SRC_URI_USER',
      method: 'FULL',
      template: '',
    })
    .execute();

  await addColumns(db, 'routingRule', {
    isForRegisteredUsers: withDefault(boolean, false),
    leastScore: optional(integer),
    mostScore: optional(integer),
  });
  await addColumns(db, 'ruleAction', { usesRegistration: withDefault(boolean, false) });
  await createLinkTable(db, 'ruleSourceUserGroup', 'routingRule', 'userGroup');
  await createLinkTable(db, 'ruleDestinationUserGroup', 'routingRule', 'userGroup');
}

type Columns = Record<string, Column>;

async function createUsers(db: Schema, named: Columns): Promise<void> {
  await createTable(
    db,
    'property',
    { ...named, description: text, isDialable: boolean, isShown: boolean, defaultRemoteName: text },
    ['name'],
  );
  await createSettingsTable(db, 'userCounter', { lastId: withDefault(integer, 0) });
  await createTable(db, 'user', { id: key(integer), name: text, values: json }, ['name']);
  await createTable(db, 'ownValues', { id: key(integer), values: json });
  await createTable(db, 'userGroup', { ...named, dialableId: reference('property') }, ['name']);
  await createPartTable(db, 'userCondition', 'userGroup', {
    propertyId: reference('property'),
    operator: text,
    values: json,
  });
}

async function createSources(db: Schema, named: Columns): Promise<void> {
  const mapping = {
    propertyId: reference('property'),
    normalizationGroupId: optional(reference('normalizationGroup')),
  };
  const userCount = withDefault(integer, 0);
  await createTable(
    db,
    'ldapServer',
    {
      ...named,
      host: text,
      port: integer,
      bindName: text,
      sealedPassword: optional(text),
      searchFilter: text,
      baseObject: text,
      usesTls: boolean,
      certificate: text,
      timeoutMinutes: integer,
      syncIntervalMinutes: integer,
      fullSyncIntervalDays: integer,
      fullSyncHour: integer,
      fullSyncMinute: integer,
      status: withDefault(text, 'AVAILABLE'),
      statusDescription: withDefault(text, ''),
      userCount,
      lastSyncAt: optional(text),
      lastFullSyncAt: optional(text),
      lastTriedAt: optional(text),
      syncMark: optional(text),
    },
    ['name'],
  );
  await createPartTable(db, 'ldapMapping', 'ldapServer', { ...mapping, attribute: text });

  await createTable(
    db,
    'fileRepository',
    {
      ...named,
      delimiter: text,
      hasHeaders: boolean,
      uniquePropertyId: optional(reference('property')),
      nameHeader: text,
      nameColumn: optional(integer),
      status: withDefault(text, 'INITIALIZING'),
      description: withDefault(text, ''),
      userCount,
      lastImportAt: optional(text),
    },
    ['name'],
  );
  await createPartTable(db, 'fileMapping', 'fileRepository', {
    ...mapping,
    header: text,
    column: optional(integer),
  });

  await createTable(db, 'userSet', {
    id: serial(db),
    ldapServerId: optional(reference('ldapServer', 'set null')),
    fileRepositoryId: optional(reference('fileRepository', 'set null')),
    isCurrent: boolean,
  });
  await createTable(
    db,
    'remoteUser',
    { setId: reference('userSet', 'cascade'), id: integer, key: text, name: text, values: json },
    ['setId', 'id'],
  );
}

async function createPolicies(db: Schema, named: Columns): Promise<void> {
  const normalization = optional(reference('normalizationGroup'));
  await createTable(
    db,
    'webService',
    { ...named, type: text, parameters: json, sealedPassword: optional(text) },
    ['name'],
  );
  await createTable(
    db,
    'policyRule',
    {
      ...named,
      priority: integer,
      adminState: text,
      destinationAttributes: json,
      isForRegisteredUsers: boolean,
      requestType: text,
      type: text,
      searches: json,
      assignments: json,
      webServiceId: optional(reference('webService')),
      direction: text,
      matchedBy: text,
      poolId: optional(reference('attributeGroup')),
      expirySeconds: integer,
      callBackHeader: text,
      sourceNormalizationId: normalization,
      destinationNormalizationId: normalization,
      flow: text,
      continueToRuleId: optional(reference('policyRule')),
    },
    ['name'],
  );
  const lists = {
    policyNode: 'node',
    policyPeerConnection: 'peerConnection',
    policyResourceGroup: 'resourceGroup',
    policyAttributeGroup: 'attributeGroup',
    policySourceUserGroup: 'userGroup',
    policyDestinationUserGroup: 'userGroup',
    policyProperty: 'property',
  };
  for (const [table, target] of Object.entries(lists)) await createLinkTable(db, table, 'policyRule', target);

  const found = { ...text, indexed: true };
  await createTable(db, 'mask', {
    id: serial(db),
    webServiceId: reference('webService', 'cascade'),
    caller: text,
    callee: found,
    number: found,
    expiresAt: found,
  });
}
