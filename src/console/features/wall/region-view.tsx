import { useMemo, type ReactElement } from 'react';
import type { Cluster } from '../../../contract/topology/cluster.ts';
import { nodes as allNodes } from '../../../contract/topology/node.ts';
import { peerConnections } from '../../../contract/topology/peer-connection.ts';
import { useItems } from '../../api/queries.ts';
import { activeAlarms } from '../../api/resources.ts';
import { AlarmPages } from './alarm-pages.tsx';
import { NoAlarms } from './no-alarms.tsx';
import { alarmsOf, equipmentInRegion } from './region.ts';
import { wallAlarmsOf, type WallFilter } from './wall-alarms.ts';
import { WallMap } from './wall-map.tsx';

interface RegionViewProps {
  readonly cluster: Cluster;
  readonly filter: WallFilter;
  readonly isFresh: boolean;
}

export function RegionView({ cluster, filter, isFresh }: RegionViewProps): ReactElement {
  const all = useItems(activeAlarms);
  const nodes = useItems(allNodes);
  const trunks = useItems(peerConnections);
  const { groups, hidden } = useMemo(
    () => wallAlarmsOf(alarmsOf(equipmentInRegion({ nodes, trunks }, cluster), all), filter),
    [all, cluster, nodes, trunks, filter],
  );
  return (
    <div className="wall-body">
      <section>
        {groups.length > 0 ? (
          <AlarmPages groups={groups} />
        ) : (
          <NoAlarms hidden={hidden} isFresh={isFresh} region={cluster} />
        )}
      </section>
      <section className="wall-map">
        <h2>{cluster.name}</h2>
        <WallMap region={cluster} />
      </section>
    </div>
  );
}
