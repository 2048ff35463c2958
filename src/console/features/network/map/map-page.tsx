import { useMemo, type ReactElement } from 'react';
import { connections } from '../../../../contract/topology/connection.ts';
import { elementOf } from '../../../../contract/topology/cluster.ts';
import { moveNodes } from '../../../../contract/topology/node.ts';
import { peerConnections } from '../../../../contract/topology/peer-connection.ts';
import { moveVoipPeers } from '../../../../contract/topology/voip-peer.ts';
import { useWrite } from '../../../api/mutations.ts';
import { useMay } from '../../../api/session.ts';
import { buildGraph, type Topology } from '../../../canvas/graph/build.ts';
import { fannedOut } from '../../../canvas/graph/fan.ts';
import { withPositions, type Positions } from '../../../canvas/graph/model.ts';
import { MapCanvas, MapProvider } from '../../../canvas/map-canvas.tsx';
import { useSteadyGraph, useTopology, useWorstAlarms } from '../../../canvas/use-graph.ts';
import { Overlay, ZoomButtons } from '../../../canvas/zoom-controls.tsx';
import { Frame, Page } from '../../../ui/page.tsx';
import { QueryView } from '../../../ui/query-view.tsx';
import { toastError } from '../../../ui/toasts.tsx';
import { usePending } from '../../../ui/use-pending.ts';

export function MapPage(): ReactElement {
  return (
    <Page title="Map">
      <Frame>
        <MapProvider>
          <QueryView query={useTopology()}>{(topology) => <LiveMap topology={topology} />}</QueryView>
        </MapProvider>
      </Frame>
    </Page>
  );
}

function LiveMap({ topology }: { readonly topology: Topology }): ReactElement {
  const alarms = useWorstAlarms();
  const [pending, hold] = usePending<Positions>();
  const graph = useSteadyGraph(
    useMemo(
      () => pending.reduce(withPositions, fannedOut(buildGraph(topology, alarms))),
      [topology, alarms, pending],
    ),
  );
  const saving = { node: useWrite(moveNodes), voipPeer: useWrite(moveVoipPeers) };
  const createConnection = useWrite(connections.create);
  const createPeerConnection = useWrite(peerConnections.create);

  function move(positions: Positions): void {
    const saves = [...positions].flatMap(([key, point]) => {
      const element = elementOf(key);
      return element ? saving[element.kind].mutateAsync({ body: [{ id: element.id, ...point }] }) : [];
    });
    hold(positions, Promise.all(saves)).catch(toastError);
  }

  function connect(fromKey: string, toKey: string): void {
    const [from, to] = [elementOf(fromKey), elementOf(toKey)];
    if (!from || !to) return;
    const name = [fromKey, toKey].map((key) => graph.elements.get(key)?.name).join(' – ');
    const creating =
      to.kind === 'node'
        ? createConnection.mutateAsync({
            body: { directions: [{ sourceNodeId: from.id, destinationNodeId: to.id }] },
          })
        : createPeerConnection.mutateAsync({ body: { name, nodeId: from.id, voipPeerId: to.id } });
    creating.catch(toastError);
  }

  return (
    <>
      <MapCanvas
        label="Network map"
        graph={graph}
        {...(useMay(moveNodes) && { onMove: move, onConnect: connect })}
      />
      <Overlay sx={{ right: 10, bottom: 10 }}>
        <ZoomButtons graph={graph} />
      </Overlay>
    </>
  );
}
