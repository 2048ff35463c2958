import { memo, useMemo, type ReactElement } from 'react';
import type { Cluster } from '../../../contract/topology/cluster.ts';
import { useItems } from '../../api/queries.ts';
import { clusters as allClusters } from '../../api/resources.ts';
import { buildGraph, type Topology } from '../../canvas/graph/build.ts';
import { clustered } from '../../canvas/graph/clusters.ts';
import { fannedOut } from '../../canvas/graph/fan.ts';
import { MapCanvas, MapProvider } from '../../canvas/map-canvas.tsx';
import { useStableGraph, useTopology, useWorstAlarms } from '../../canvas/use-graph.ts';

export const WallMap = memo(function WallMap(): ReactElement {
  const { data: topology } = useTopology();
  const clusters = useItems(allClusters);
  return <MapProvider>{topology && <Canvas topology={topology} clusters={clusters} />}</MapProvider>;
});

function Canvas({
  topology,
  clusters,
}: {
  readonly topology: Topology;
  readonly clusters: readonly Cluster[];
}): ReactElement {
  const alarms = useWorstAlarms();
  const graph = useStableGraph(
    useMemo(() => fannedOut(clustered(buildGraph(topology, alarms), clusters)), [topology, alarms, clusters]),
  );
  return <MapCanvas label="Network map" graph={graph} staysFitted />;
}
