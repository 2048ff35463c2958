import {
  createLinkTable,
  createTable,
  integer,
  json,
  optional,
  reference,
  serial,
  text,
  type Schema,
} from './builder.ts';

export async function up(db: Schema): Promise<void> {
  await createTable(
    db,
    'guard',
    {
      id: serial(db),
      name: text,
      prefixes: json,
      exceptPrefixes: json,
      exemptCallers: json,
      maxCalls: integer,
      perSeconds: integer,
      action: text,
      blockSeconds: integer,
      hours: text,
      timeConditionId: optional(reference('timeCondition')),
    },
    ['name'],
  );
  await createLinkTable(db, 'guardPrefixGroup', 'guard', 'attributeGroup');
}
