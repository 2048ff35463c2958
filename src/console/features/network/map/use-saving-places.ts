import { savePlaces } from '../../../../contract/topology/cluster.ts';
import type { Location } from '../../../../contract/topology/location.ts';
import { moveNodes } from '../../../../contract/topology/node.ts';
import { moveVoipPeers } from '../../../../contract/topology/voip-peer.ts';
import { useWrite } from '../../../api/mutations.ts';
import { useScope } from '../../../api/scope.ts';
import type { Positions } from '../../../canvas/graph/model.ts';
import type { MapModel } from '../model/use-map-model.ts';

/** Saves a move as one change, whatever it has in it. What has been deleted since is left out. */
export function useSavingPlaces(model: MapModel): (positions: Positions) => Promise<unknown> {
  const writes = {
    all: useWrite(savePlaces),
    nodes: useWrite(moveNodes),
    voipPeers: useWrite(moveVoipPeers),
  };
  const { isPlan } = useScope();
  return (positions) => {
    const nodes: Location[] = [];
    const voipPeers: Location[] = [];
    const clusters: { id: string; x: number; y: number }[] = [];
    for (const [key, { x, y }] of positions) {
      const mapElement = model.mapElements.get(key);
      const cluster = model.clusters.get(key);
      if (mapElement?.kind === 'node') nodes.push({ id: mapElement.id, x, y });
      else if (mapElement?.kind === 'voipPeer') voipPeers.push({ id: mapElement.id, x, y });
      else if (cluster) clusters.push({ id: cluster.key, x, y });
    }
    if (!isPlan) return writes.all.mutateAsync({ body: { nodes, voipPeers, clusters } });
    // A plan has no clusters and no journal.
    return Promise.all([
      nodes.length > 0 && writes.nodes.mutateAsync({ body: nodes }),
      voipPeers.length > 0 && writes.voipPeers.mutateAsync({ body: voipPeers }),
    ]);
  };
}
