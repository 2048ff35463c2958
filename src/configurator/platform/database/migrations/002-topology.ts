import {
  boolean,
  createLinkTable,
  createTable,
  integer,
  json,
  optional,
  real,
  reference,
  serial,
  text,
  withDefault,
  type Schema,
} from './builder.ts';

export async function up(db: Schema): Promise<void> {
  const named = { id: serial(db), name: text };
  const position = { x: optional(integer), y: optional(integer) };
  const operState = withDefault(text, 'AVAILABLE');
  const link = {
    weight: integer,
    adminState: text,
    quality: json,
    mos: optional(real),
    asr: optional(real),
    recentCalls: withDefault(integer, 0),
  };

  await createTable(
    db,
    'node',
    {
      ...named,
      ...position,
      address: text,
      webTransport: text,
      productType: text,
      adminState: text,
      status: operState,
      statusDescription: withDefault(text, ''),
      serialNumber: withDefault(text, ''),
    },
    ['name'],
  );
  await createTable(
    db,
    'routingInterface',
    {
      ...named,
      nodeId: reference('node'),
      address: text,
      udpPort: integer,
      tcpPort: integer,
      tlsPort: integer,
      operState,
    },
    ['nodeId', 'name'],
  );
  await createTable(db, 'voipPeer', { ...named, ...position, deviceType: text }, ['name']);
  await createTable(
    db,
    'peerConnection',
    {
      ...named,
      ...link,
      nodeId: reference('node'),
      voipPeerId: optional(reference('voipPeer')),
      routingInterfaceId: optional(reference('routingInterface')),
      operState,
      isVirtual: withDefault(boolean, true),
    },
    ['nodeId', 'name'],
  );
  await createTable(
    db,
    'connection',
    {
      ...named,
      ...link,
      type: text,
      sourceNodeId: reference('node'),
      destinationNodeId: reference('node'),
      sourceInterfaceId: optional(reference('routingInterface')),
      destinationInterfaceId: optional(reference('routingInterface')),
    },
    ['name'],
  );

  await createTable(db, 'resourceGroup', { ...named, type: text }, ['name']);
  await createLinkTable(db, 'resourceGroupNode', 'resourceGroup', 'node');
  await createLinkTable(db, 'resourceGroupPeerConnection', 'resourceGroup', 'peerConnection');
  await createLinkTable(db, 'resourceGroupVoipPeer', 'resourceGroup', 'voipPeer');

  await createTable(
    db,
    'archivedNode',
    { ...named, userName: text, region: text, sealedPassword: optional(text) },
    ['name'],
  );

  await createTable(db, 'cluster', { ...named, key: text, x: integer, y: integer, collapsed: boolean }, [
    'key',
  ]);
  await createTable(db, 'clusterMember', {
    clusterId: reference('cluster', 'cascade'),
    position: integer,
    key: text,
    nodeId: optional(reference('node', 'cascade')),
    voipPeerId: optional(reference('voipPeer', 'cascade')),
  });
}
