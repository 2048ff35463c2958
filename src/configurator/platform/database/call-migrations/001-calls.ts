import { sql } from 'kysely';
import {
  boolean,
  createIndex,
  createSettingsTable,
  createTable,
  integer,
  json,
  key,
  optional,
  real,
  serial,
  text,
  wide,
  withDefault,
  type Schema,
} from '../migrations/builder.ts';

export async function up(db: Schema): Promise<void> {
  await createTable(db, 'batchProgress', { routerId: key(integer), batchKey: text });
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
