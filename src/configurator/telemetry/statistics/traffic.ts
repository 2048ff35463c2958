import { batchesOf } from '../../../contract/collections.ts';
import { secondsIn, type TopRoute } from '../../../contract/statistics/report.ts';
import type { Configuration } from '../../../engine/configuration.ts';
import { namesIn } from '../../../engine/names.ts';
import type { NetworkNeeds } from '../../modules/network/index.ts';
import { connectionStore, peerConnectionStore } from '../../modules/topology/index.ts';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import type { CallDatabase } from '../../platform/database/call-tables.ts';
import { observe } from '../../platform/resources/observe.ts';
import { periodOf, totalsOf, type Period } from './buckets.ts';
import { CALLS, routeIn } from './counting.ts';

const lastHour = (now: number): Period =>
  periodOf(Math.floor(now / 1000) - secondsIn.HOUR, Math.floor(now / 1000), now / 1000);

/** Gives each link the number of calls that it carried in the last hour, for the map's traffic layer. */
export async function refreshTraffic(needs: NetworkNeeds, now = Date.now()): Promise<void> {
  const { callDb, network } = needs;
  const kinds = [
    {
      store: peerConnectionStore,
      links: network.configuration.peerConnections,
      totals: await totalsOf(callDb, lastHour(now), 'peerConnection', [CALLS, 'DESTINATION_CALL']),
    },
    {
      store: connectionStore,
      links: network.configuration.connections,
      totals: await totalsOf(callDb, lastHour(now), 'connection', ['TRANSIENT_CALL']),
    },
  ];
  const moved = kinds.flatMap(({ store, links, totals }) =>
    links.flatMap(({ id, recentCalls }) => {
      const count = totals.get(String(id)) ?? 0;
      return count === recentCalls ? [] : { store, id, count };
    }),
  );
  for (const batch of batchesOf(moved, 200)) {
    await applyChange(needs, OBSERVED, async (change) => {
      for (const { store, id, count } of batch) await observe(change, store, id, { recentCalls: count });
    });
  }
}

export async function topRoutesOf(
  db: CallDatabase,
  configuration: Configuration,
  period: Period,
  most: number,
): Promise<TopRoute[]> {
  const nameOf = namesIn(configuration);
  const totals = await totalsOf(db, period, 'route', ['DESTINATION_CALL']);
  return [...totals].slice(0, most).map(([element, hits]) => {
    const route = routeIn(element);
    const trunk = (id: number | null): string[] => (id === null ? [] : [nameOf('peerConnection', id)]);
    const nodes = [route.sourceNodeId, ...route.hops.map(({ toNodeId }) => toNodeId)].map((id) =>
      nameOf('node', id),
    );
    const stops = [...trunk(route.sourcePeerConnectionId), ...nodes, ...trunk(route.peerConnectionId)];
    return { ...route, hits, name: stops.map((stop) => stop || '(deleted)').join(' → ') };
  });
}
