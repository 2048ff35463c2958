import { Box, Typography } from '@mui/material';
import { Network } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { keyOf } from '../../contract/kinds.ts';
import type { Hop } from '../../contract/routing/test-route.ts';
import { counted } from '../../contract/wording.ts';
import { EmptyState } from '../ui/layout/empty-state.tsx';
import { QueryView } from '../ui/layout/query-view.tsx';
import { colour } from '../ui/tokens.ts';
import { buildGraph, nodeKey, type Topology } from './graph/build.ts';
import { fannedOut } from './graph/fan.ts';
import type { Graph } from './graph/model.ts';
import { routeGraphOf } from './graph/route-graph.ts';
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
  /** A rule gives this path, but no real call could take it. */
  readonly isUnusable?: boolean;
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

/** A call's path and what is next to it. With no call, the network. */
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
  const whole = useMemo(() => buildGraph(topology), [topology]);
  const route = useMemo(
    () => callPath && routeGraphOf(whole, nodeKey(callPath.nodeId), pathLinksOf(whole, callPath)),
    [whole, callPath],
  );
  const graph = useStableGraph(useMemo(() => route?.graph ?? fannedOut(whole), [route, whole]));
  const visited = route?.stops.join() ?? '';
  const focus = useMemo(() => new Set(visited.split(',')), [visited]);
  return (
    <>
      <Box
        sx={{
          display: 'contents',
          ...(callPath?.isUnusable && { '& .map-trail': { stroke: colour('major') } }),
        }}
      >
        <MapCanvas label="The route on the map" graph={graph} pathLinks={route?.pathLinks} focus={focus} />
      </Box>
      {callPath?.isUnusable && (
        <Overlay sx={{ left: 10, top: 10, px: 1.25, py: 0.5, fontSize: 13, color: colour('major') }}>
          No real call can take this route
        </Overlay>
      )}
      {route && route.leftOut > 0 && (
        <Typography
          variant="caption"
          color="textSecondary"
          sx={{ position: 'absolute', left: 12, bottom: 10 }}
        >
          {counted(route.leftOut, 'more neighbour')} not shown
        </Typography>
      )}
      <Overlay sx={{ right: 10, bottom: 10 }}>
        <ZoomButtons graph={graph} />
      </Overlay>
    </>
  );
}
