import {
  boolean,
  createIndex,
  createTable,
  integer,
  key,
  optional,
  reference,
  text,
  type Schema,
} from './builder.ts';

export async function up(db: Schema): Promise<void> {
  const recorded = {
    id: key(integer),
    raisedAt: text,
    name: text,
    source: text,
    identifier: text,
    severity: text,
    type: text,
    probableCause: text,
    description: text,
    additionalInfo1: text,
    additionalInfo2: text,
    additionalInfo3: text,
    nodeId: optional(reference('node', 'set null')),
    routingInterfaceId: optional(reference('routingInterface', 'set null')),
    peerConnectionId: optional(reference('peerConnection', 'set null')),
    isAlarm: boolean,
    clearedBy: optional(integer),
  };
  await createTable(db, 'alarmHistory', recorded);
  await createIndex(db, 'alarmHistory', ['raisedAt', 'id']);
  await createIndex(db, 'alarmHistory', ['severity', 'id']);
  await createIndex(db, 'alarmHistory', ['source', 'identifier', 'id']);
  await createTable(
    db,
    'activeAlarm',
    {
      ...recorded,
      isAcknowledged: boolean,
      acknowledgedBy: optional(text),
      acknowledgedAt: optional(text),
      count: integer,
      lastSeenAt: text,
    },
    ['source', 'identifier'],
  );
}
