import type { ActiveAlarm } from '../../../contract/alarms/alarm.ts';
import { isWorse, type Severity } from '../../../contract/alarms/classification.ts';
import { groupBy } from '../../../contract/collections.ts';
import { keyOf } from '../../../contract/kinds.ts';
import { endsOf, type Connection } from '../../../contract/topology/connection.ts';
import type { Node } from '../../../contract/topology/node.ts';
import type { PeerConnection } from '../../../contract/topology/peer-connection.ts';
import type { VoipPeer } from '../../../contract/topology/voip-peer.ts';
import { nodeIcons, nodeStyle, peerIcons, voipPeerStyle } from '../../domain/status/status-styles.ts';
import type { StatusStyle } from '../../ui/display/status-icon.tsx';
import {
  capacityStyle,
  stylesIn,
  weakPointStyle,
  type Layer,
  type LinkFigures,
  type WeakPoints,
} from './layers.ts';
import type { LayoutInput } from './layout.ts';
import { byKey, type Element, type Graph, type Link, type Positions } from './model.ts';
import type { Ends } from './neighbours.ts';
import { hasPlace, placed, type Placeable } from './placement.ts';
import { hasProblem } from './shapes.ts';

export interface Topology {
  readonly nodes: readonly Node[];
  readonly voipPeers: readonly VoipPeer[];
  readonly connections: readonly Connection[];
  readonly peerConnections: readonly PeerConnection[];
  /** From the default layout, for elements that nobody has placed. */
  readonly places?: Positions;
}

export const nodeKey = (id: number): string => keyOf({ kind: 'node', id });
export const peerKey = (id: number): string => keyOf({ kind: 'voipPeer', id });

/** The severity of each node's worst alarm, by the node's id. */
export type WorstAlarms = Readonly<Record<number, Severity | undefined>>;

export function worstAlarmsIn(alarms: readonly ActiveAlarm[]): WorstAlarms {
  const worst: Record<number, Severity> = {};
  for (const { nodeId, severity, isShelved } of alarms)
    if (nodeId !== null && !isShelved && isWorse(severity, worst[nodeId])) worst[nodeId] = severity;
  return worst;
}

export function buildGraph(
  topology: Topology,
  alarms: WorstAlarms = {},
  layer: Layer = 'state',
  weakPoints?: WeakPoints,
  figures?: LinkFigures,
): Graph {
  const loads = figures?.loads;
  // What is down or locked takes no calls, however much room it has.
  const styleOf = ({ key, statusStyle }: Pick<Element, 'key' | 'statusStyle'>): StatusStyle =>
    loads && !hasProblem(statusStyle)
      ? capacityStyle(loads.get(key))
      : (weakPointStyle(weakPoints?.get(key)) ?? statusStyle);
  const drafts = elementsOf(topology, (weakPoints ?? loads) ? {} : alarms).map((draft) => ({
    ...draft,
    ...(!hasPlace(draft) && topology.places?.get(draft.key)),
    statusStyle: styleOf(draft),
  }));
  const links = linksAmong(drafts, linksOf(topology, layer, weakPoints, figures));
  return { elements: byKey(placed(drafts, links)), links: byKey(links), outlines: [] };
}

export function layoutInputOf(topology: Topology): LayoutInput {
  const items = elementsOf(topology, {}).map(({ key, kind, x, y }) => ({ key, kind, x, y }));
  return {
    items,
    links: linksAmong(items, linksOf(topology, 'state')).map(({ from, to }) => ({ from, to })),
  };
}

/** The lists arrive one by one, so a link may name an end that is not here yet. */
function linksAmong<Item extends Ends>(items: readonly Placeable[], links: readonly Item[]): Item[] {
  const known = new Set(items.map(({ key }) => key));
  return links.filter(({ from, to }) => known.has(from) && known.has(to));
}

function elementsOf(
  { nodes, voipPeers, peerConnections }: Topology,
  alarms: WorstAlarms,
): (Omit<Element, 'x' | 'y'> & Placeable)[] {
  const trunks = groupBy(peerConnections, ({ voipPeerId }) => voipPeerId);
  return [
    ...nodes.map((node) => {
      const { id, name, x, y, productType } = node;
      return {
        key: nodeKey(id),
        kind: 'node' as const,
        name,
        x,
        y,
        icon: nodeIcons[productType],
        statusStyle: nodeStyle(node),
        alarm: alarms[id],
        count: 1,
      };
    }),
    ...voipPeers.map(({ id, name, x, y, deviceType }) => {
      const statusStyle = voipPeerStyle(trunks.get(id) ?? []);
      return {
        key: peerKey(id),
        kind: 'voipPeer' as const,
        name,
        x,
        y,
        icon: peerIcons[deviceType],
        statusStyle,
        alarm: undefined,
        count: 1,
      };
    }),
  ];
}

function linksOf(
  { connections, peerConnections }: Topology,
  layer: Layer,
  weakPoints?: WeakPoints,
  figures?: LinkFigures,
): Link[] {
  const styleOf = stylesIn(layer, [...connections, ...peerConnections], weakPoints, figures);
  const link = (
    kind: 'connection' | 'peerConnection',
    item: Connection | PeerConnection,
    from: string,
    to: string,
  ): Link => ({
    ...styleOf(item),
    key: keyOf({ kind, id: item.id }),
    kind,
    name: item.name,
    from,
    to,
    lane: 0,
  });
  return [
    ...connections.map((item) =>
      link('connection', item, nodeKey(endsOf(item).sourceNodeId), nodeKey(endsOf(item).destinationNodeId)),
    ),
    ...peerConnections.flatMap((item) =>
      item.voipPeerId === null
        ? []
        : link('peerConnection', item, nodeKey(item.nodeId), peerKey(item.voipPeerId)),
    ),
  ];
}
