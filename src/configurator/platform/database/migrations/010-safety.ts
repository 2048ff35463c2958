import {
  addColumns,
  createIndex,
  createTable,
  integer,
  optional,
  reference,
  serial,
  text,
  withDefault,
  type Schema,
} from './builder.ts';

export async function up(db: Schema): Promise<void> {
  const node = optional(reference('node'));
  const trunk = optional(reference('peerConnection'));
  await createTable(
    db,
    'savedCall',
    {
      id: serial(db),
      name: text,
      sourceNodeId: node,
      sourcePeerConnectionId: trunk,
      sourceUser: text,
      sourceHost: text,
      destinationUser: text,
      destinationHost: text,
      at: optional(text),
      expectedPeerConnectionId: trunk,
      expectedVoipPeerId: optional(reference('voipPeer')),
      expectedNodeId: node,
      problem: withDefault(text, ''),
    },
    ['name'],
  );
  await addColumns(db, 'journalEntry', { undoes: optional(integer) });
  await createIndex(db, 'journalItem', ['kind', 'itemId', 'entryId']);
}
