import type { z } from 'zod';
import { plannedWindow, type Impact } from '../../../contract/safety/impact.ts';
import { ALWAYS, withWindows, withWindowsHeldAt } from '../../../engine/replay/held-windows.ts';
import { checkReferences } from '../../platform/resources/store.ts';
import { compared, type PreviewNeeds } from './preview.ts';

/** Both replays have the locks of the other windows that are under way when this one starts. */
export async function impactOfWindow(
  needs: PreviewNeeds,
  planned: z.output<typeof plannedWindow>,
): Promise<Impact> {
  await checkReferences(needs.db, plannedWindow, planned);
  const { id, name, at, nodeIds, peerConnectionIds } = planned;
  const live = await needs.network.latest();
  const others = live.configuration.maintenanceWindows.filter((other) => other.id !== id);
  const without = withWindowsHeldAt(withWindows(live, others), new Date(at ?? Date.now()));
  const own = { id: 0, name, reason: '', timeZone: 'UTC', endedAt: null, lock: true, ...ALWAYS };
  const windows = [...without.configuration.maintenanceWindows, { ...own, nodeIds, peerConnectionIds }];
  return compared(needs, without, withWindows(without, windows));
}
