import type { Change } from '../configurator/platform/changes/change.ts';
import { createFrom } from '../configurator/platform/resources/store.ts';
import { guardStores } from '../configurator/telemetry/guards/index.ts';

/** The sample's callers dial none of these numbers, so only someone who tries it trips this guard. */
export async function createGuard(change: Change): Promise<void> {
  await createFrom(change, guardStores.guard, {
    name: 'International premium numbers',
    prefixes: ['+979', '+883'],
    maxCalls: 3,
    perSeconds: 600,
    action: 'BLOCK',
  });
}
