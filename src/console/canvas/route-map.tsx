import { Network } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { keyOf } from '../../contract/kinds.ts';
import type { Hop } from '../../contract/routing/test-route.ts';
import { EmptyState } from '../ui/layout/empty-state.tsx';
import { QueryView } from '../ui/layout/query-view.tsx';
import { buildGraph, nodeKey, type Topology } from './graph/build.ts';
import { fannedOut } from './graph/fan.ts';
import type { Graph } from './graph/model.ts';
import { MapCanvas, MapProvider } from './map-canvas.tsx';
import type { PathLinks } from './scene.ts';
import { useStableGraph, useTopology } from './use-graph.ts';
import { Overlay, ZoomButtons } from './zoom-controls.tsx';

/** The path of a tested call, or of a real one. */
export interface CallPath {
  readonly nodeId: number;
  readonly incomingId: number | null;
  readonly hops: readonly Hop[];
  readonly outgoingId: number | null;
}

export function pathLinksOf({ links }: Graph, { incomingId, hops, outgoingId }: CallPath): PathLinks {
  const trunk = (id: number | null, entry: 'from' | 'to'): PathLinks => {
    const link = id === null ? undefined : links.get(keyOf({ kind: 'peerConnection', id }));
    return link ? [{ link: link.key, from: link[entry] }] : [];
  };
  const between = hops.map(({ connectionId, fromNodeId }) => ({
    link: keyOf({ kind: 'connection', id: connectionId }),
    from: nodeKey(fromNodeId),
  }));
  return [...trunk(incomingId, 'to'), ...between, ...trunk(outgoingId, 'from')];
}

/** The network, with a call's path drawn on it. */
export function RouteMap({ callPath }: { readonly callPath: CallPath | undefined }): ReactElement {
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
            <CallPathCanvas topology={topology} callPath={callPath} />
          </MapProvider>
        )
      }
    </QueryView>
  );
}

function CallPathCanvas({
  topology,
  callPath,
}: {
  readonly topology: Topology;
  readonly callPath: CallPath | undefined;
}): ReactElement {
  const graph = useStableGraph(useMemo(() => fannedOut(buildGraph(topology)), [topology]));
  const pathLinks = useMemo(() => callPath && pathLinksOf(graph, callPath), [graph, callPath]);
  const ends = (pathLinks ?? []).flatMap(({ link }) => [
    graph.links.get(link)?.from,
    graph.links.get(link)?.to,
  ]);
  const visited = callPath ? [nodeKey(callPath.nodeId), ...ends].join() : '';
  const focus = useMemo(() => new Set(visited.split(',')), [visited]);
  return (
    <>
      <MapCanvas label="The route on the map" graph={graph} pathLinks={pathLinks} focus={focus} />
      <Overlay sx={{ right: 10, bottom: 10 }}>
        <ZoomButtons graph={graph} />
      </Overlay>
    </>
  );
}
