import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { flag, line, name, references, timestamp, timeZone, zonedTimestamp } from '../fields.ts';
import { pathOf } from '../kinds.ts';
import { textFilter } from '../list-query.ts';
import { idParams, type IdParams, type Operation } from '../operation.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { labelled } from '../wire/notes.ts';

export const repeat = enumeration({
  NEVER: { label: 'Does not repeat' },
  DAILY: { label: 'Every day' },
  WEEKLY: { label: 'Every week' },
  MONTHLY: { label: 'Every month' },
});
export type Repeat = z.output<typeof repeat>;

const fields = {
  name,
  reason: line(500).default(''),
  /** With `until`, the first occurrence. A time without an offset is read in `timeZone`. */
  from: zonedTimestamp,
  until: zonedTimestamp,
  repeat: repeat.default('NEVER'),
  /** Every occurrence starts and ends at the same times on this zone's clock. */
  timeZone,
  nodeIds: labelled(references('node'), 'Nodes'),
  peerConnectionIds: labelled(references('peerConnection'), 'Peer connections'),
  lock: flag,
  /** Of a window that repeats, the occurrence that was under way at this time ended then. */
  endedAt: labelled(timestamp.nullable().default(null), 'Ended early'),
};

export const maintenanceWindows = resource('maintenanceWindow', {
  item: itemOf('maintenanceWindow', fields),
  draft: z.object(fields),
  changes: changesTo(fields),
  filters: { ...idFilter, name: textFilter },
});
export type MaintenanceWindow = z.output<typeof maintenanceWindows.item>;

/** The field that lists a window's elements of each kind. */
export const windowLists = { node: 'nodeIds', peerConnection: 'peerConnectionIds' } as const;
export type WindowElementKind = keyof typeof windowLists;

export const endMaintenanceWindow: Operation<MaintenanceWindow, undefined, undefined, IdParams> = {
  method: 'POST',
  path: `${pathOf('maintenanceWindow')}/{id}/end`,
  summary: 'End a maintenance window now. One that repeats starts again at its next time',
  role: 'OPERATOR',
  params: idParams,
  reply: maintenanceWindows.item,
};
