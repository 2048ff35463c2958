import {
  addColumns,
  boolean,
  createPartTable,
  createTable,
  integer,
  optional,
  reference,
  serial,
  text,
  withDefault,
  type Schema,
} from './builder.ts';

export async function up(db: Schema): Promise<void> {
  await createTable(
    db,
    'entraTenant',
    {
      id: serial(db),
      name: text,
      tenantId: text,
      clientId: text,
      sealedClientSecret: optional(text),
      loginUrl: text,
      graphUrl: text,
      includesDisabled: boolean,
      includesGuests: boolean,
      syncIntervalMinutes: integer,
      fullSyncIntervalDays: integer,
      fullSyncHour: integer,
      fullSyncMinute: integer,
      status: withDefault(text, 'AVAILABLE'),
      statusDescription: withDefault(text, ''),
      lastResult: withDefault(text, ''),
      userCount: withDefault(integer, 0),
      heldRemovals: withDefault(integer, 0),
      lastSyncAt: optional(text),
      lastFullSyncAt: optional(text),
      lastTriedAt: optional(text),
      removalDeclinedAt: optional(text),
      syncMark: optional(text),
    },
    ['name'],
  );
  await createPartTable(db, 'entraMapping', 'entraTenant', {
    propertyId: reference('property'),
    normalizationGroupId: optional(reference('normalizationGroup')),
    attribute: text,
  });
  await addColumns(db, 'userSet', { entraTenantId: optional(reference('entraTenant', 'set null')) });
}
