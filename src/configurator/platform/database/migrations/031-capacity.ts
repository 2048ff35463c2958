import { addColumns, integer, optional, withDefault, type Schema } from './builder.ts';

export async function up(db: Schema): Promise<void> {
  for (const table of ['node', 'voipPeer', 'peerConnection'])
    await addColumns(db, table, { maxCalls: optional(integer), maxCallsPerSecond: optional(integer) });
  await addColumns(db, 'callSettings', { unreportedSeconds: withDefault(integer, 180) });
}
