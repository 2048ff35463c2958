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
import { Recovering } from './recovering.tsx';
import { graphOfRegion } from './region.ts';

/** 21 pixels at 1080p. Like the wall's font, it follows the screen. */
const labelSize = (): number => Math.round(21 * Math.min(innerHeight / 1080, innerWidth / 1920));

interface WallMapProps {
  readonly region?: Cluster | undefined;
}

export const WallMap = memo(function WallMap({ region }: WallMapProps): ReactElement {
  return (
    <Recovering what="The map">
      <MapProvider>
        <LaidOut region={region} />
      </MapProvider>
    </Recovering>
  );
});

function LaidOut({ region }: WallMapProps): ReactElement | undefined {
  const { data: topology, work } = useTopology();
  return topology ? <Canvas topology={topology} region={region} /> : work && <Loading work={work} />;
}

function Canvas({ topology, region }: WallMapProps & { readonly topology: Topology }): ReactElement {
  const clusters = useItems(allClusters);
  const alarms = useWorstAlarms();
  const frame = useFrameSize();
  const drawn = useMemo(() => {
    const whole = buildGraph(topology, alarms);
    return fannedOut(region ? graphOfRegion(whole, region) : clustered(whole, clusters));
  }, [topology, alarms, clusters, region]);
  const graph = useStableGraph(useMemo(() => (frame ? stretchedTo(drawn, frame) : drawn), [drawn, frame]));
  return <MapCanvas label="Network map" graph={graph} staysFitted labelSize={labelSize()} />;
}
