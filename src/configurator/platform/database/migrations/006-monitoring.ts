import {
  addColumns,
  boolean,
  createSettingsTable,
  createTable,
  integer,
  optional,
  serial,
  text,
  withDefault,
  type Schema,
} from './builder.ts';

export async function up(db: Schema): Promise<void> {
  const id = serial(db);
  const monitor = withDefault(text, 'NONE');
  await addColumns(db, 'node', { monitor });
  await addColumns(db, 'peerConnection', {
    monitor,
    address: withDefault(text, ''),
    port: withDefault(integer, 5060),
    transport: withDefault(text, 'UDP'),
  });
  await addColumns(db, 'activeAlarm', {
    note: withDefault(text, ''),
    isShelved: withDefault(boolean, false),
    shelvedUntil: { ...optional(text), indexed: true },
  });
  await createSettingsTable(db, 'monitoring', {
    intervalSeconds: withDefault(integer, 5),
    missesForOutage: withDefault(integer, 3),
  });
  await createSettingsTable(db, 'retention', {
    historyDays: withDefault(integer, 90),
    journalDays: withDefault(integer, 365),
  });

  const target = { id, host: text, port: integer };
  await createTable(db, 'syslogTarget', {
    ...target,
    protocol: text,
    enabled: boolean,
    source: text,
    level: text,
    recordFormat: text,
  });
  await createTable(db, 'snmpTarget', { ...target, sealedCommunity: text });
  await createTable(
    db,
    'displayLink',
    { id, name: text, createdAt: text, keyHash: { ...text, indexed: true } },
    ['name'],
  );
}
