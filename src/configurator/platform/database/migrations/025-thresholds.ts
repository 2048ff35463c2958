import { createTable, integer, optional, real, reference, serial, text, type Schema } from './builder.ts';

export async function up(db: Schema): Promise<void> {
  await createTable(
    db,
    'threshold',
    {
      id: serial(db),
      name: text,
      elementKind: text,
      peerConnectionId: optional(reference('peerConnection')),
      voipPeerId: optional(reference('voipPeer')),
      nodeId: optional(reference('node')),
      figure: text,
      above: optional(real),
      below: optional(real),
      clearsAt: optional(real),
      minutes: integer,
      leastCalls: integer,
      leastCallsLastWeek: integer,
      severity: text,
    },
    ['name'],
  );
}
