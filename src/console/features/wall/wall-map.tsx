import { memo, useMemo, type ReactElement } from 'react';
import type { Cluster } from '../../../contract/topology/cluster.ts';
import { useItems } from '../../api/queries.ts';
import { clusters as allClusters } from '../../api/resources.ts';
import { buildGraph, type Topology } from '../../canvas/graph/build.ts';
import { clustered } from '../../canvas/graph/clusters.ts';
import { fannedOut } from '../../canvas/graph/fan.ts';
import { stretchedTo } from '../../canvas/graph/stretch.ts';
import { MapCanvas, MapProvider } from '../../canvas/map-canvas.tsx';
import { useFrameSize } from '../../canvas/use-fit.ts';
import { useStableGraph, useTopology, useWorstAlarms } from '../../canvas/use-graph.ts';
import { Loading } from '../../ui/layout/query-view.tsx';

/** 21 pixels at 1080p. Like the wall's font, it follows the screen. */
const labelSize = (): number => Math.round(21 * Math.min(innerHeight / 1080, innerWidth / 1920));

export const WallMap = memo(function WallMap(): ReactElement {
  const { data: topology, work } = useTopology();
  const clusters = useItems(allClusters);
  return (
    <MapProvider>
      {topology ? <Canvas topology={topology} clusters={clusters} /> : work && <Loading work={work} />}
    </MapProvider>
  );
});

function Canvas({
  topology,
  clusters,
}: {
  readonly topology: Topology;
  readonly clusters: readonly Cluster[];
}): ReactElement {
  const alarms = useWorstAlarms();
  const frame = useFrameSize();
  const drawn = useMemo(
    () => fannedOut(clustered(buildGraph(topology, alarms), clusters)),
    [topology, alarms, clusters],
  );
  const graph = useStableGraph(useMemo(() => (frame ? stretchedTo(drawn, frame) : drawn), [drawn, frame]));
  return <MapCanvas label="Network map" graph={graph} staysFitted labelSize={labelSize()} />;
}
