import { z } from 'zod';
import { isList, isRecord, pick } from '../collections.ts';
import { name } from '../fields.ts';
import { pathOf, type Kind } from '../kinds.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { derived } from '../wire/notes.ts';

/** Lets a screen show the wall for as long as the link is not revoked, with nobody signed in. */
export const displayLinks = resource('displayLink', {
  item: itemOf('displayLink', {
    name,
    createdAt: derived(z.string()),
    /** Only in the reply that creates it. Send it as `Authorization: Bearer`. */
    key: derived(z.string().optional()),
  }),
  draft: z.object({ name }),
  changes: changesTo({ name }),
  filters: idFilter,
});
export type DisplayLink = z.output<typeof displayLinks.item>;

const placed = ['id', 'name', 'x', 'y'];
const linked = ['id', 'name', 'adminState'];

/** The lists that a display link can read, and of each item these fields. It can read `getWallCalls` too. */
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
  ],
  node: [...placed, 'productType', 'adminState', 'operState'],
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
  const shown = pick(item as Record<string, unknown>, shownOnWall[kind] ?? []);
  return Object.fromEntries(Object.entries(shown).map(([key, value]) => [key, outlineOf(value)]));
}
