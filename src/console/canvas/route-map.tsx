import { Network } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { keyOf } from '../../contract/kinds.ts';
import type { Hop } from '../../contract/routing/test-route.ts';
import { EmptyState } from '../ui/empty-state.tsx';
import { QueryView } from '../ui/query-view.tsx';
import { buildGraph, nodeKey, type Topology } from './graph/build.ts';
import { fannedOut } from './graph/fan.ts';
import type { Graph } from './graph/model.ts';
import { MapCanvas, MapProvider } from './map-canvas.tsx';
import type { Trail } from './scene.ts';
import { useSteadyGraph, useTopology } from './use-graph.ts';
import { Overlay, ZoomButtons } from './zoom-controls.tsx';

/** The way of a tested call, or of a real one. */
export interface Journey {
  readonly nodeId: number;
  readonly incomingId: number | null;
  readonly hops: readonly Hop[];
  readonly outgoingId: number | null;
}

export function trailOf({ links }: Graph, { incomingId, hops, outgoingId }: Journey): Trail {
  const trunk = (id: number | null, entry: 'from' | 'to'): Trail => {
    const link = id === null ? undefined : links.get(keyOf({ kind: 'peerConnection', id }));
    return link ? [{ link: link.key, from: link[entry] }] : [];
  };
  const between = hops.map(({ connectionId, fromNodeId }) => ({
    link: keyOf({ kind: 'connection', id: connectionId }),
    from: nodeKey(fromNodeId),
  }));
  return [...trunk(incomingId, 'to'), ...between, ...trunk(outgoingId, 'from')];
}

/** The network, with a call's way drawn on it. */
export function RouteMap({ journey }: { readonly journey: Journey | undefined }): ReactElement {
  return (
    <QueryView query={useTopology()}>
      {(topology) =>
        topology.nodes.length === 0 ? (
          <EmptyState
            icon={Network}
            title="There are no nodes yet"
            text="A call’s way through the network is drawn here."
          />
        ) : (
          <MapProvider>
            <JourneyCanvas topology={topology} journey={journey} />
          </MapProvider>
        )
      }
    </QueryView>
  );
}

function JourneyCanvas({
  topology,
  journey,
}: {
  readonly topology: Topology;
  readonly journey: Journey | undefined;
}): ReactElement {
  const graph = useSteadyGraph(useMemo(() => fannedOut(buildGraph(topology)), [topology]));
  const trail = useMemo(() => journey && trailOf(graph, journey), [graph, journey]);
  const ends = (trail ?? []).flatMap(({ link }) => [graph.links.get(link)?.from, graph.links.get(link)?.to]);
  const visited = journey ? [nodeKey(journey.nodeId), ...ends].join() : '';
  const focus = useMemo(() => new Set(visited.split(',')), [visited]);
  return (
    <>
      <MapCanvas label="The route on the map" graph={graph} trail={trail} focus={focus} />
      <Overlay sx={{ right: 10, bottom: 10 }}>
        <ZoomButtons graph={graph} />
      </Overlay>
    </>
  );
}
