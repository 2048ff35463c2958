import { Group } from 'lucide-react';
import { isWorse } from '../../../contract/alarms/classification.ts';
import { groupBy } from '../../../contract/collections.ts';
import { keyOf } from '../../../contract/kinds.ts';
import { elementOf, type Cluster } from '../../../contract/topology/cluster.ts';
import { counted } from '../../../contract/wording.ts';
import { AVAILABLE } from '../../domain/status/status-styles.ts';
import { elementsAt } from './geometry.ts';
import { urgencyOf } from './layers.ts';
import { pairOf, type Element, type Graph, type Link, type Outline } from './model.ts';

/** A cluster's own key may hold anything, and the address separates the keys of a selection with commas. */
export function clusterKey({ key }: Pick<Cluster, 'key'>): string {
  return `cluster-${encodeURIComponent(key)}`;
}

/** The keys of its members as the graph knows them. */
export function memberKeys({ members }: Cluster): string[] {
  return members.flatMap((member) => elementOf(member) ?? []).map(keyOf);
}

/** For each element inside a collapsed cluster, that cluster's key. */
export function collapsedClusterKeys(clusters: readonly Cluster[]): Map<string, string> {
  const collapsed = clusters.filter((cluster) => cluster.collapsed);
  return new Map(
    collapsed.flatMap((cluster) =>
      memberKeys(cluster).map((member) => [member, clusterKey(cluster)] as const),
    ),
  );
}

/** A collapsed cluster becomes one element, and the links that leave it become one bundle for each other end. */
export function clustered(graph: Graph, clusters: readonly Cluster[]): Graph {
  if (clusters.length === 0) return graph;
  const elements = new Map(graph.elements);
  const outlines: Outline[] = [];
  for (const cluster of clusters) {
    const members = elementsAt(graph, memberKeys(cluster));
    if (members.length === 0) continue;
    if (!cluster.collapsed) {
      outlines.push({ key: clusterKey(cluster), name: cluster.name, members: members.map(({ key }) => key) });
      continue;
    }
    for (const { key } of members) elements.delete(key);
    elements.set(clusterKey(cluster), collapsedElementOf(cluster, members));
  }
  return { elements, outlines, links: bundled(graph.links, collapsedClusterKeys(clusters)) };
}

function collapsedElementOf(cluster: Cluster, members: readonly Element[]): Element {
  let { statusStyle, alarm }: Pick<Element, 'statusStyle' | 'alarm'> = {
    statusStyle: AVAILABLE,
    alarm: undefined,
  };
  for (const member of members) {
    if (urgencyOf(member.statusStyle) > urgencyOf(statusStyle)) statusStyle = member.statusStyle;
    if (member.alarm && isWorse(member.alarm, alarm)) alarm = member.alarm;
  }
  const { name, x, y } = cluster;
  return {
    key: clusterKey(cluster),
    kind: 'cluster',
    name,
    x,
    y,
    icon: Group,
    statusStyle,
    alarm,
    count: members.length,
  };
}

function bundled(all: Graph['links'], hidden: ReadonlyMap<string, string>): Graph['links'] {
  const links = new Map<string, Link>();
  const leaving: Link[] = [];
  for (const link of all.values()) {
    const from = hidden.get(link.from) ?? link.from;
    const to = hidden.get(link.to) ?? link.to;
    if (from === link.from && to === link.to) links.set(link.key, link);
    else if (from !== to) leaving.push({ ...link, from, to });
  }
  for (const [pair, parts] of groupBy(leaving, pairOf)) {
    const worst = parts.reduce((one, other) => (other.urgency > one.urgency ? other : one));
    const name = counted(parts.length, 'link');
    const width = Math.max(...parts.map((part) => part.width)) + Math.min(4, Math.log2(parts.length));
    const bundle: Link = {
      ...worst,
      key: `bundle-${pair}`,
      kind: 'bundle',
      name,
      width,
      label: name,
      parts: parts.map(({ key }) => key),
    };
    const merged = parts.length > 1 ? bundle : worst;
    links.set(merged.key, merged);
  }
  return links;
}
