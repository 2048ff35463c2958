import type { ReactElement } from 'react';
import { useList } from '../../../api/queries.ts';
import { clusters } from '../../../api/resources.ts';
import { MapProvider } from '../../../canvas/map-canvas.tsx';
import { useTopology } from '../../../canvas/use-graph.ts';
import { joined, QueryView } from '../../../ui/layout/query-view.tsx';
import { TopologyDrawers } from '../forms/drawers.tsx';
import { NetworkMap } from './network-map.tsx';

export function MapPage(): ReactElement {
  const topology = useTopology();
  const grouping = useList(clusters);
  return (
    <MapProvider>
      <QueryView query={joined(grouping.data && topology.data, [topology, grouping])}>
        {(data) => <NetworkMap topology={data} clusters={grouping.data ?? []} />}
      </QueryView>
      <TopologyDrawers />
    </MapProvider>
  );
}
