import { useQueries, useQuery } from '@tanstack/react-query';
import { useMemo, useState } from 'react';
import { connections } from '../../contract/topology/connection.ts';
import { nodes } from '../../contract/topology/node.ts';
import { peerConnections } from '../../contract/topology/peer-connection.ts';
import { voipPeers } from '../../contract/topology/voip-peer.ts';
import { listOptions } from '../api/queries.ts';
import { activeAlarms } from '../api/resources.ts';
import { useScope } from '../api/scope.ts';
import { useMaintenanceMark } from '../domain/status/maintenance-marks.ts';
import { joined, type Loadable } from '../ui/layout/query-view.tsx';
import { worstAlarmsIn, type Topology, type WorstAlarms } from './graph/build.ts';
import type { Graph } from './graph/model.ts';
import { reused } from './graph/reuse.ts';
import { useDefaultLayout } from './use-default-layout.ts';

type Results = readonly [
  Loadable<Topology['nodes']>,
  Loadable<Topology['voipPeers']>,
  Loadable<Topology['connections']>,
  Loadable<Topology['peerConnections']>,
];

function topologyIn(results: Results): Loadable<Topology> {
  const [{ data: nodes }, { data: voipPeers }, { data: connections }, { data: peerConnections }] = results;
  return joined(
    nodes &&
      voipPeers &&
      connections &&
      peerConnections && { nodes, voipPeers, connections, peerConnections },
    results,
  );
}

/** For a map: with places for what nobody has placed. */
export function useTopology(): Loadable<Topology> {
  return useDefaultLayout(useTopologyLists());
}

export function useTopologyLists(): Loadable<Topology> {
  const scope = useScope();
  const queries = [
    listOptions(nodes, scope),
    listOptions(voipPeers, scope),
    listOptions(connections, scope),
    listOptions(peerConnections, scope),
  ] as const;
  const query = useQueries({ queries, combine: topologyIn });
  const mark = useMaintenanceMark();
  const data = useMemo(
    () =>
      query.data && {
        ...query.data,
        nodes: query.data.nodes.map((node) => mark('node', node)),
        peerConnections: query.data.peerConnections.map((trunk) => mark('peerConnection', trunk)),
      },
    [query.data, mark],
  );
  return useMemo(() => ({ ...query, data }), [query, data]);
}

/** The same object until some node's worst alarm changes, so that a storm of alarms does not rebuild the map. */
export function useWorstAlarms(): WorstAlarms | undefined {
  const { isPlan } = useScope();
  const { data } = useQuery({ ...listOptions(activeAlarms), select: worstAlarmsIn, structuralSharing: true });
  return isPlan ? undefined : data;
}

/** See `reused`. */
export function useStableGraph(graph: Graph): Graph {
  const [last, setLast] = useState({ given: graph, stable: graph });
  if (last.given === graph) return last.stable;
  const stable = reused(last.stable, graph);
  setLast({ given: graph, stable });
  return stable;
}
