/** Which outage explains an alarm on the same node or peer connection. */
import type { ActiveAlarm, AlarmRecord } from '../../../contract/alarms/alarm.ts';
import { elementDownIn, OUTAGE_PREFIX, outageIdentifier } from '../../../contract/alarms/outage.ts';
import { keyOf } from '../../../contract/kinds.ts';
import type { Change } from '../../platform/changes/change.ts';
import type { Database } from '../../platform/database/database.ts';
import { rowsWhere } from '../../platform/database/rows.ts';
import { faultKey, faultPrefix } from './fault-key.ts';
import { updateAlarm } from './subject.ts';

/** Another system may notice an outage this long before the probes do. */
const HEAD_START_MS = 60_000;

/** An outage does not explain a failed power supply or an expiring certificate. Those may well explain the outage. */
const CONSEQUENCES: readonly AlarmRecord['type'][] = [
  'COMMUNICATIONS_ALARM',
  'QUALITY_OF_SERVICE_ALARM',
  'OTHER',
];

function explains(outage: AlarmRecord, alarm: AlarmRecord): boolean {
  const down = elementDownIn(outage);
  if (!down || down.id !== (down.kind === 'node' ? alarm.nodeId : alarm.peerConnectionId)) return false;
  const alsoDown = elementDownIn(alarm);
  if (alsoDown) return down.kind === 'node' && alsoDown.kind === 'peerConnection';
  return (
    CONSEQUENCES.includes(alarm.type) &&
    Date.parse(alarm.raisedAt) >= Date.parse(outage.raisedAt) - HEAD_START_MS
  );
}

/** The node's outage comes before its trunk's, so that a cause has no cause itself. */
function causeAmong(outages: readonly AlarmRecord[], alarm: AlarmRecord): number | null {
  const direct = outages.find((outage) => explains(outage, alarm));
  return direct ? (causeAmong(outages, direct) ?? direct.id) : null;
}

export async function causeOf(db: Database, alarm: AlarmRecord): Promise<number | null> {
  const { nodeId, peerConnectionId } = alarm;
  if (nodeId === null) return null;
  const identifiers = [
    outageIdentifier({ kind: 'node', id: nodeId }),
    faultKey({ kind: 'node', id: nodeId }),
    outageIdentifier({ kind: 'peerConnection', id: peerConnectionId ?? 0 }),
  ];
  return causeAmong(
    await db.selectFrom('activeAlarm').selectAll().where('identifier', 'in', identifiers).execute(),
    alarm,
  );
}

/** After an outage has begun or ended. */
export async function updateCausesAround(change: Change, { id, nodeId }: AlarmRecord): Promise<void> {
  // A deleted node leaves its alarms with no node.
  const alarms: ActiveAlarm[] =
    nodeId === null
      ? await rowsWhere(change.db, 'activeAlarm', 'causedBy', [id])
      : await rowsWhere(change.db, 'activeAlarm', 'nodeId', [nodeId]);
  const outages = alarms.filter(elementDownIn);
  for (const alarm of alarms) await updateAlarm(change, alarm, { causedBy: causeAmong(outages, alarm) });
}

/** The alarms that say that a node or a peer connection is down, by its `keyOf`. */
export async function readOutages(db: Database): Promise<Map<string, ActiveAlarm>> {
  const alarms = await db
    .selectFrom('activeAlarm')
    .selectAll()
    .where((row) =>
      row.or([
        row('identifier', 'like', `${OUTAGE_PREFIX}%`),
        row('identifier', 'like', `${faultPrefix('node')}%`),
      ]),
    )
    .execute();
  return new Map(
    alarms.flatMap((alarm) => {
      const down = elementDownIn(alarm);
      return down ? [[keyOf(down), alarm] as const] : [];
    }),
  );
}
