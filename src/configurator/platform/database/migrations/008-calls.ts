import { sql } from 'kysely';
import {
  boolean,
  createIndex,
  createLinkTable,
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
  wide,
  withDefault,
  type Schema,
} from './builder.ts';

export async function up(db: Schema): Promise<void> {
  await createTable(
    db,
    'router',
    {
      id: serial(db),
      name: text,
      address: text,
      protocol: text,
      port: integer,
      configuratorPort: integer,
      adminState: text,
      state: withDefault(text, 'UNAVAILABLE'),
      memory: withDefault(integer, 0),
      sipPort: withDefault(integer, 0),
      isBuiltIn: withDefault(boolean, false),
    },
    ['name'],
  );
  await createLinkTable(db, 'routerNode', 'router', 'node');
  await createTable(db, 'routerProgress', { routerId: reference('router', 'cascade'), batchKey: text }, [
    'routerId',
  ]);
  await createTable(
    db,
    'routerGroup',
    { id: serial(db), name: text, policyBetween: text, policyWithin: text },
    ['name'],
  );
  await createPartTable(db, 'routerGroupMember', 'routerGroup', {
    setIndex: integer,
    setNumber: integer,
    routerId: reference('router'),
    priority: integer,
  });

  await createSettingsTable(db, 'callSettings', {
    isEnabled: withDefault(boolean, true),
    mostCalls: withDefault(integer, 1_000_000),
    openMinutes: withDefault(integer, 240),
    keepsChainOfSuccessful: withDefault(boolean, true),
    keepsChainOfPartial: withDefault(boolean, true),
  });
  await createSettingsTable(db, 'callLedger', {
    count: withDefault(integer, 0),
    closedUpTo: withDefault(wide(db), 0),
  });

  // A call outlives what it names, so these are no foreign keys.
  const named = {
    incomingNodeId: integer,
    incomingPeerConnectionId: optional(integer),
    outgoingNodeId: optional(integer),
    outgoingPeerConnectionId: optional(integer),
    ruleId: optional(integer),
    result: text,
  };
  await createTable(
    db,
    'call',
    {
      id: key(wide(db)),
      sessionId: text,
      source: text,
      destination: text,
      ...named,
      isPartial: boolean,
      voiceDuration: real,
      routerId: integer,
      record: text,
      attempts: optional(json),
    },
    ['sessionId', 'incomingNodeId'],
  );
  for (const column of Object.keys(named)) {
    await db.schema
      .createIndex(`call_${column}`)
      .on('call')
      .columns([column, 'id'])
      .where(sql.ref(column), 'is not', null)
      .execute();
  }
  await createTable(db, 'earlyReport', { id: serial(db), sessionId: text, receivedAt: text, report: json });
  await createIndex(db, 'earlyReport', ['sessionId']);

  await createTable(
    db,
    'statistic',
    { seconds: integer, kind: text, name: text, start: wide(db), element: text, count: wide(db) },
    ['seconds', 'kind', 'name', 'start', 'element'],
  );
}
