import { isList, isRecord, pick } from '../collections.ts';
import { pathOf, type Kind } from '../kinds.ts';
import type { ActiveAlarm } from './alarm.ts';
import { elementDownIn } from './outage.ts';

const placed = ['id', 'name', 'x', 'y'];
const linked = ['id', 'name', 'adminState', 'isMonitored'];

/** The lists that a display link can read, and of each item these fields. It can call the operations under `ext/wall` too. */
const shownOnWall: Partial<Record<Kind, readonly string[]>> = {
  activeAlarm: [
    'id',
    'raisedAt',
    'name',
    'source',
    'severity',
    'description',
    'nodeId',
    'isAcknowledged',
    'isShelved',
    'count',
    'peerConnectionId',
    'causedBy',
    'impact',
    'isFlapping',
  ],
  node: [...placed, 'productType', 'adminState', 'operState', 'isMonitored'],
  maintenanceWindow: [
    'id',
    'name',
    'from',
    'until',
    'repeat',
    'timeZone',
    'endedAt',
    'nodeIds',
    'peerConnectionIds',
    'lock',
  ],
  voipPeer: [...placed, 'deviceType'],
  connection: [...linked, 'directions'],
  peerConnection: [...linked, 'nodeId', 'voipPeerId', 'operState'],
  cluster: ['key', 'name', 'members', 'x', 'y', 'collapsed'],
};

/** What is not shown of the fields that are themselves objects. */
const HIDDEN_WITHIN = new Set(['description', 'quality', 'sourceInterfaceId', 'destinationInterfaceId']);

function outlineOf(value: unknown): unknown {
  if (isList(value)) return value.map(outlineOf);
  return isRecord(value)
    ? Object.fromEntries(Object.entries(value).filter(([key]) => !HIDDEN_WITHIN.has(key)))
    : value;
}

export function wallKindAt(path: string): Kind | undefined {
  return (Object.keys(shownOnWall) as Kind[]).find((kind) => pathOf(kind) === path);
}

export function isOnWall(kind: Kind): boolean {
  return kind in shownOnWall;
}

export function asShownOnWall(kind: Kind, item: object): object {
  // An outage is known by its identifier. Other identifiers come from other systems, and may hold anything.
  const isOutage = kind === 'activeAlarm' && elementDownIn(item as ActiveAlarm) !== undefined;
  const fields = [...(shownOnWall[kind] ?? []), ...(isOutage ? ['identifier'] : [])];
  const shown = pick(item as Record<string, unknown>, fields);
  return Object.fromEntries(Object.entries(shown).map(([key, value]) => [key, outlineOf(value)]));
}
