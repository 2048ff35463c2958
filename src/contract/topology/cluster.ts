import { z } from 'zod';
import { line, name } from '../fields.ts';
import { operation } from '../operation.ts';
import { added, derived, noted, wire } from '../wire/notes.ts';
import { coordinate, locations } from './location.ts';

/** A node or a VoIP peer. */
export interface ClusterMember {
  readonly kind: 'node' | 'voipPeer';
  readonly id: number;
}

/** Reads what `keyOf` writes, such as `node-12` and `voipPeer-7`, or a node's bare id. Another console's keys are kept, and mean nothing here. */
export function elementOf(memberKey: string): ClusterMember | undefined {
  const [, kind = 'node', id] = /^(?:(node|voippeer)-)?(\d{1,9})$/i.exec(memberKey) ?? [];
  return id === undefined
    ? undefined
    : { kind: kind.toLowerCase() === 'node' ? 'node' : 'voipPeer', id: Number(id) };
}

const key = noted(line(64).min(1), { numeral: true });

export const cluster = z.object({
  key: derived(wire(key, 'id')),
  name,
  members: wire(z.array(noted(key, { refersTo: (value) => elementOf(String(value)) })).max(5000), 'nodes'),
  x: coordinate.default(0),
  y: coordinate.default(0),
  collapsed: added(z.boolean().default(true)),
});
export type Cluster = z.output<typeof cluster>;

const path = '/topology/cluster';

export const listClusters = operation({
  method: 'GET',
  path,
  summary: 'List clusters',
  role: 'MONITOR',
  reply: z.array(cluster),
});

export const getCluster = operation({
  method: 'GET',
  path: `${path}/{id}`,
  summary: 'Get one cluster',
  role: 'MONITOR',
  params: z.object({ id: key }),
  reply: cluster,
});

export const saveClusters = operation({
  method: 'PUT',
  path,
  summary: 'Replace all clusters with a list, or save one; a cluster with no members is removed',
  role: 'ADMIN',
  body: z.union([z.array(cluster).max(1000), cluster]),
  reply: z.array(cluster),
});

export const savePlaces = operation({
  method: 'PUT',
  path: '/ext/topology/location',
  summary: 'Save the places of nodes, VoIP peers and clusters as one change',
  role: 'ADMIN',
  body: z.object({
    nodes: locations.default([]),
    voipPeers: locations.default([]),
    clusters: z
      .array(z.object({ id: key, x: coordinate, y: coordinate }))
      .max(1000)
      .default([]),
  }),
});
