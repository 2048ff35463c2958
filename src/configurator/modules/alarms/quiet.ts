/** The alarms of an element that is locked or in maintenance count as shelved. */
import type { AlarmRecord } from '../../../contract/alarms/alarm.ts';
import { keyOf } from '../../../contract/kinds.ts';
import type { Change } from '../../platform/changes/change.ts';
import type { Database } from '../../platform/database/database.ts';
import { insertRows } from '../../platform/database/rows.ts';
import { updateAlarm } from './subject.ts';

type Place = Pick<AlarmRecord, 'nodeId' | 'peerConnectionId'>;

function keysOf({ nodeId, peerConnectionId }: Place): string[] {
  return [
    keyOf({ kind: 'node', id: nodeId ?? 0 }),
    keyOf({ kind: 'peerConnection', id: peerConnectionId ?? 0 }),
  ];
}

export async function isQuietPlace(db: Database, place: Place): Promise<boolean> {
  if (place.nodeId === null && place.peerConnectionId === null) return false;
  return (
    (await db.selectFrom('quietElement').select('id').where('id', 'in', keysOf(place)).execute()).length > 0
  );
}

export async function readQuietElements(db: Database): Promise<Set<string>> {
  return new Set((await db.selectFrom('quietElement').select('id').execute()).map(({ id }) => id));
}

/** `keys` are all the elements that are to be quiet from now on, by `keyOf`. */
export async function setQuietElements(change: Change, keys: ReadonlySet<string>): Promise<void> {
  const { db } = change;
  await db.deleteFrom('quietElement').execute();
  await insertRows(
    db,
    'quietElement',
    [...keys].map((id) => ({ id })),
  );
  const alarms = await db
    .selectFrom('activeAlarm')
    .selectAll()
    .where((row) => row.or([row('nodeId', 'is not', null), row('isQuiet', '=', true)]))
    .execute();
  for (const alarm of alarms) {
    const isQuiet = keysOf(alarm).some((key) => keys.has(key));
    await updateAlarm(change, alarm, { isQuiet, isShelved: isQuiet || alarm.shelvedUntil !== null });
  }
}
