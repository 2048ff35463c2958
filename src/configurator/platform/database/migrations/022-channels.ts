import {
  addColumns,
  boolean,
  createIndex,
  createLinkTable,
  createSettingsTable,
  createTable,
  integer,
  json,
  optional,
  reference,
  serial,
  text,
  withDefault,
  type Schema,
} from './builder.ts';

export async function up(db: Schema): Promise<void> {
  await createSettingsTable(db, 'notificationSettings', { consoleUrl: withDefault(text, '') });
  await createTable(db, 'channel', {
    id: serial(db),
    name: text,
    type: text,
    enabled: boolean,
    minSeverity: text,
    text,
    delaySeconds: integer,
    reminderMinutes: integer,
    userName: text,
    from: text,
    to: json,
    sealedUrl: optional(text),
    sealedPassword: optional(text),
    sealedKey: optional(text),
    fault: withDefault(text, ''),
    lastSentAt: optional(text),
    lastRecordId: withDefault(integer, 0),
  });
  await createLinkTable(db, 'channelNode', 'channel', 'node');
  const channelId = reference('channel', 'cascade');
  await createTable(db, 'channelAlarm', { channelId, alarmId: integer, tracked: json }, [
    'channelId',
    'alarmId',
  ]);
  await createTable(db, 'channelMessage', {
    id: serial(db),
    channelId,
    title: text,
    state: text,
    createdAt: text,
    attempts: integer,
    nextAttemptAt: optional(text),
    result: text,
    message: optional(json),
  });
  await createIndex(db, 'channelMessage', ['state', 'channelId', 'id']);
  await addColumns(db, 'alarmHistory', { wasHeldBack: withDefault(boolean, false) });
}
