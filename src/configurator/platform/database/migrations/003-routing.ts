import {
  boolean,
  createIndex,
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
  const id = serial(db);
  const ordered = { id, name: text, adminState: text, priority: integer };
  const discarding = { discard: boolean, sipReason: optional(integer) };

  await createTable(db, 'routingGroup', ordered, ['name']);
  await createTable(
    db,
    'routingRule',
    {
      ...ordered,
      ...discarding,
      groupId: reference('routingGroup'),
      sourceAttributes: json,
      destinationAttributes: json,
    },
    ['groupId', 'name'],
  );
  await createIndex(db, 'routingRule', ['groupId', 'priority']);
  await createLinkTable(db, 'ruleSourceNode', 'routingRule', 'node');
  await createLinkTable(db, 'ruleSourcePeerConnection', 'routingRule', 'peerConnection');
  await createLinkTable(db, 'ruleSourceResourceGroup', 'routingRule', 'resourceGroup');

  await createTable(db, 'ruleAction', {
    id,
    ...discarding,
    ruleId: reference('routingRule', 'cascade'),
    position: integer,
    priority: integer,
    nodeId: optional(reference('node')),
    peerConnectionId: optional(reference('peerConnection')),
    voipPeerId: optional(reference('voipPeer')),
    resourceGroupId: optional(reference('resourceGroup')),
    attemptsInGroup: optional(integer),
    weight: integer,
    isEquallyBalanced: boolean,
    routingAttempts: integer,
  });
  await createLinkTable(db, 'actionViaNode', 'ruleAction', 'node');
}
