import { createLinkTable, createTable, integer, optional, serial, text, type Schema } from './builder.ts';

export async function up(db: Schema): Promise<void> {
  await createTable(
    db,
    'quota',
    {
      id: serial(db),
      name: text,
      minutes: integer,
      period: text,
      weekStartsOn: text,
      monthStartsOn: integer,
      timeZone: text,
      warnAtPercent: integer,
      action: text,
      usedUpUntil: optional(text),
    },
    ['name'],
  );
  await createLinkTable(db, 'quotaPeerConnection', 'quota', 'peerConnection');
}
