import { addColumns, boolean, json, text, withDefault, type Schema } from './builder.ts';

export async function up(db: Schema): Promise<void> {
  await addColumns(db, 'peerConnection', { numberFrom: withDefault(text, 'REQUEST_URI') });
  await addColumns(db, 'routingInterface', { sourceAddresses: withDefault(json, '[]') });
  await addColumns(db, 'ruleAction', { normalizesDiversion: withDefault(boolean, false) });
  await addColumns(db, 'monitoring', { probeHost: withDefault(text, '') });
}
