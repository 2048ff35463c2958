import {
  createIndex,
  createTable,
  integer,
  json,
  key,
  optional,
  reference,
  serial,
  text,
  type Schema,
} from './builder.ts';

export async function up(db: Schema): Promise<void> {
  const id = serial(db);
  await createTable(db, 'operator', { id, name: text, role: text, passwordHash: text }, ['name']);
  await createTable(db, 'session', {
    tokenHash: key(text),
    operatorId: reference('operator', 'cascade'),
    startedAt: text,
    lastUsedAt: text,
  });

  await createTable(db, 'journalEntry', {
    id: key(integer),
    createdAt: text,
    source: text,
    operator: text,
    address: text,
    action: text,
    description: text,
    value: optional(text),
    items: json,
  });
  await createIndex(db, 'journalEntry', ['createdAt', 'id']);
  // No key to the item itself: the journal outlives what it describes.
  await createTable(db, 'journalItem', {
    entryId: reference('journalEntry', 'cascade'),
    kind: text,
    itemId: integer,
    before: optional(json),
    after: optional(json),
  });

  await createTable(db, 'action', {
    id,
    description: text,
    state: text,
    progress: integer,
    error: optional(text),
  });
  await createTable(db, 'sampleItem', { kind: text, itemId: integer }, ['kind', 'itemId']);
}
