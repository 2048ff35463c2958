import type { Change } from '../configurator/platform/changes/change.ts';
import { createFrom } from '../configurator/platform/resources/store.ts';
import { quotaStores } from '../configurator/telemetry/quotas/index.ts';
import { offsetAt } from '../engine/time/zone.ts';
import { trunkName, type IdOf } from './topology.ts';
import { DAY } from './working-day.ts';

const timeZone = 'Asia/Singapore';

/** Its month began 13 days ago, so that on any date the history has used about two thirds of it. It blocks no call. */
export async function createQuota(change: Change, idOf: IdOf): Promise<void> {
  const start = change.now.getTime() - 13 * DAY;
  await createFrom(change, quotaStores.quota, {
    name: 'Straits bundle',
    peerConnectionIds: [idOf(trunkName('Singapore', 'Straits Telecom'))],
    minutes: 60_000,
    monthStartsOn: new Date(start + offsetAt(timeZone, start)).getUTCDate(),
    timeZone,
    warnAtPercent: 90,
  });
}
