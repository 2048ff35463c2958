import {
  createIndex,
  createTable,
  integer,
  key,
  optional,
  serial,
  text,
  wide,
  type Schema,
} from '../migrations/builder.ts';

export async function up(db: Schema): Promise<void> {
  await createTable(
    db,
    'listedCaller',
    {
      id: serial(db),
      guardId: integer,
      caller: text,
      sentAs: text,
      since: wide(db),
      until: wide(db),
      releasedAt: optional(wide(db)),
      calls: wide(db),
      sequence: wide(db),
    },
    ['guardId', 'caller'],
  );
  await createIndex(db, 'listedCaller', ['sequence']);
  await createTable(db, 'guardHits', {
    sequence: key(wide(db)),
    routerId: integer,
    count: integer,
    hits: text,
  });
}
