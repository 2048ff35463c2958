import {
  boolean,
  createPartTable,
  createTable,
  optional,
  reference,
  serial,
  text,
  type Schema,
} from './builder.ts';

export async function up(db: Schema): Promise<void> {
  await createTable(
    db,
    'maintenanceWindow',
    {
      id: serial(db),
      name: text,
      reason: text,
      from: text,
      until: text,
      repeat: text,
      timeZone: text,
      lock: boolean,
      endedAt: optional(text),
    },
    ['name'],
  );
  await createPartTable(db, 'maintenanceNode', 'maintenanceWindow', {
    targetId: reference('node', 'cascade'),
  });
  await createPartTable(db, 'maintenancePeerConnection', 'maintenanceWindow', {
    targetId: reference('peerConnection', 'cascade'),
  });
}
