import { windowStore } from '../configurator/modules/maintenance/index.ts';
import type { Change } from '../configurator/platform/changes/change.ts';
import { createFrom } from '../configurator/platform/resources/store.ts';
import { DAY_MS } from '../engine/time/week.ts';
import type { IdOf } from './topology.ts';

/** It does not lock, so that routers of earlier releases can follow the sample, and it starts some days from now. */
export async function createMaintenanceWindow(change: Change, idOf: IdOf): Promise<void> {
  const day = new Date(change.now.getTime() + 4 * DAY_MS).toISOString().slice(0, 10);
  await createFrom(change, windowStore, {
    name: 'Tokyo weekly patching',
    reason: 'The data centre installs updates, and probes may go unanswered.',
    from: `${day}T02:00`,
    until: `${day}T03:00`,
    repeat: 'WEEKLY',
    timeZone: 'Asia/Tokyo',
    nodeIds: [idOf('Tokyo')],
  });
}
