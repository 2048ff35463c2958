/**
 * Keeps one alarm for each that a Mediant has, whether a poll or a trap tells of it. The two share no id, so an alarm is
 * known by its description and its source on the device.
 */
import { createHash } from 'node:crypto';
import type { ActiveAlarm } from '../../../contract/alarms/alarm.ts';
import { activeSeverities } from '../../../contract/alarms/classification.ts';
import { groupBy, type Named } from '../../../contract/collections.ts';
import { clippedLine } from '../../../contract/wording.ts';
import type { Change } from '../../platform/changes/change.ts';
import type { Database } from '../../platform/database/database.ts';
import { rowsById, rowsWhere, type Row } from '../../platform/database/rows.ts';
import { setFault, type Fault } from '../alarms/index.ts';
import type { DeviceAlarm } from './mediant.ts';

export const POLLED_PREFIX = 'device:';
export const TRAP_PREFIX = 'trap:';

const CLEARED_BY_DEVICE = 'The device has cleared it.';

/** A trap's description is cut at this length. */
const COMPARED_LENGTH = 200;

const polledPrefix = (nodeId: number): string => `${POLLED_PREFIX}${nodeId}:`;
const trappedPrefix = (nodeId: number): string => `${TRAP_PREFIX}${nodeId}:mediant:`;

function compared(description: string): string {
  return description.slice(0, COMPARED_LENGTH).trim();
}

function keyOf(source: string, description: string): string {
  return `${source.trim()}\n${compared(description)}`;
}

async function alarmsOf(db: Database, nodeId: number): Promise<ActiveAlarm[]> {
  return (await rowsWhere(db, 'activeAlarm', 'nodeId', [nodeId], 'id')).filter(({ identifier }) =>
    [polledPrefix(nodeId), trappedPrefix(nodeId)].some((prefix) => identifier.startsWith(prefix)),
  );
}

function faultOf(node: Named, { description, severity, source }: DeviceAlarm): Fault {
  return {
    source: node.name,
    nodeId: node.id,
    name: clippedLine(description, 80) || 'Device alarm',
    severity: activeSeverities.find((one) => one === severity.toUpperCase()) ?? 'INDETERMINATE',
    description,
    additionalInfo1: source,
  };
}

/** `listed` are all that the device had at `askedAt`, by their ids. A trap that came since knows better. */
export async function copyPolledAlarms(
  change: Change,
  node: Named,
  listed: ReadonlyMap<string, DeviceAlarm>,
  askedAt: string,
): Promise<void> {
  if ((await rowsById(change.db, 'node', [node.id])).length === 0) return;
  const unmatched = groupBy(await alarmsOf(change.db, node.id), (one) =>
    keyOf(one.additionalInfo1, one.description),
  );
  const isNewer = ({ identifier, lastSeenAt = '' }: ActiveAlarm): boolean =>
    identifier.startsWith(TRAP_PREFIX) && lastSeenAt >= askedAt;
  const faults = new Map<string, Fault>();
  for (const [id, alarm] of listed) {
    const key = keyOf(alarm.source, alarm.description);
    const fault = faultOf(node, alarm);
    const active = unmatched.get(key)?.shift();
    // The digest keeps a reused id from taking over the acknowledgement of another alarm.
    const digest = createHash('sha256').update(key).digest('hex').slice(0, 8);
    if (!active) faults.set(`${polledPrefix(node.id)}${id}:${digest}`, fault);
    else if (!isNewer(active) && active.severity !== fault.severity) faults.set(active.identifier, fault);
  }
  for (const gone of [...unmatched.values()].flat())
    if (!isNewer(gone)) await setFault(change, gone.identifier, undefined, CLEARED_BY_DEVICE);
  for (const [identifier, fault] of faults) await setFault(change, identifier, fault);
}

/** `number` is the last part of the trap's OID. */
export async function applyTrappedAlarm(
  change: Change,
  node: Row<'node'>,
  number: string,
  alarm: DeviceAlarm,
): Promise<void> {
  const isCleared = alarm.severity === 'CLEARED';
  const own = `${trappedPrefix(node.id)}${number}:${alarm.source}`.trim();
  const active = await alarmsOf(change.db, node.id);
  const copies = active.some(({ identifier }) => identifier === own)
    ? []
    : active.filter(
        (one) => one.identifier.startsWith(POLLED_PREFIX) && one.additionalInfo1.trim() === alarm.source,
      );
  // A clearing may put words of its own before the description.
  const copy = copies.find(({ description }) =>
    isCleared
      ? alarm.description.endsWith(compared(description))
      : compared(alarm.description) === compared(description),
  );
  // It may be one of those in other words. If it is not, the next poll brings it.
  if (!copy && copies.length > 0 && node.monitor === 'REST' && node.status === 'AVAILABLE') return;
  await setFault(
    change,
    copy?.identifier ?? own,
    isCleared ? undefined : faultOf(node, alarm),
    CLEARED_BY_DEVICE,
  );
}
