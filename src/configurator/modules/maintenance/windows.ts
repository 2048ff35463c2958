import type { Reference } from '../../../contract/kinds.ts';
import {
  maintenanceWindows,
  windowLists,
  type MaintenanceWindow,
} from '../../../contract/topology/maintenance-window.ts';
import { capitalized, titled } from '../../../contract/wording.ts';
import { occurrenceAt, timesProblem, type WindowTimes } from '../../../engine/time/maintenance.ts';
import { instantIn } from '../../../engine/time/zone.ts';
import type { Change } from '../../platform/changes/change.ts';
import { getItem } from '../../platform/changes/subject.ts';
import { rowsWhere } from '../../platform/database/rows.ts';
import { invalid } from '../../platform/refusal.ts';
import { deleteItem, tableStore, updateItem, type StoreOf } from '../../platform/resources/store.ts';

const links = { nodeIds: 'maintenanceNode', peerConnectionIds: 'maintenancePeerConnection' } as const;

function isEmpty({ nodeIds, peerConnectionIds }: Pick<MaintenanceWindow, keyof typeof links>): boolean {
  return nodeIds.length + peerConnectionIds.length === 0;
}

function inUtc<Window extends WindowTimes>(window: Window): Window {
  const { timeZone, from, until } = window;
  return { ...window, from: instantIn(timeZone, from), until: instantIn(timeZone, until) };
}

const plainStore = tableStore(
  maintenanceWindows,
  (window) => {
    const problem = timesProblem(window);
    if (problem) throw invalid(problem.path, problem.message);
    if (isEmpty(window)) throw invalid(['nodeIds'], 'Choose at least one node or peer connection.');
  },
  { links },
);

export const windowStore: StoreOf<typeof maintenanceWindows> = {
  ...plainStore,
  insert: (change, draft) => plainStore.insert(change, inUtc(draft)),
  save: (change, edited, before) => plainStore.save(change, inUtc(edited), before),
};

export async function endWindow(change: Change, id: number): Promise<MaintenanceWindow> {
  const window = await getItem(change.db, windowStore, id);
  const title = titled({ kind: 'maintenanceWindow', name: window.name });
  const occurrence = occurrenceAt(window, change.now.getTime());
  if (!occurrence || occurrence.from >= change.now.getTime())
    throw invalid([], `${capitalized(title)} is not under way.`);
  const now = change.now.toISOString();
  return updateItem(change, windowStore, id, window.repeat === 'NEVER' ? { until: now } : { endedAt: now });
}

/**
 * Call it before an element is deleted: no window stops that, and a window goes with its last element. The foreign
 * keys would drop the links too, but then routers would not be told, and an undo would not bring them back.
 */
export async function leaveWindows(change: Change, { kind, id }: Reference): Promise<void> {
  if (kind !== 'node' && kind !== 'peerConnection') return;
  const list = windowLists[kind];
  for (const { ownerId } of await rowsWhere(change.db, links[list], 'targetId', [id])) {
    const window = await getItem(change.db, windowStore, ownerId);
    const rest = { [list]: window[list].filter((other) => other !== id) };
    if (isEmpty({ ...window, ...rest })) await deleteItem(change, windowStore, ownerId);
    else await updateItem(change, windowStore, ownerId, rest);
  }
}
