import { z } from 'zod';
import { startedAction } from '../action.ts';
import { enumeration } from '../enumeration.ts';
import { adminState, name, optionalReference, reference, references, weight } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { operation } from '../operation.ts';
import { changesTo, idFilter, itemOf, removeMany, resource } from '../resource.ts';
import { added, derived, inWords, noted, wire } from '../wire/notes.ts';
import { clipped } from '../wording.ts';
import { isMonitored } from './monitor.ts';
import { grade, operState, quality, qualityUse, recentCalls } from './state.ts';

export const connectionType = enumeration({
  REGULAR: { spellings: ['REGUALR'] },
  LOOP_BACK: {},
  NODE_TO_THIRD_PARTY: { label: 'To a third-party node' },
});

const ends = z.object({
  sourceNodeId: wire(reference('node'), 'srcNodeId'),
  destinationNodeId: wire(reference('node'), 'destNodeId'),
  sourceInterfaceId: wire(optionalReference('routingInterface'), 'srcRoutingInterface'),
  destinationInterfaceId: wire(optionalReference('routingInterface'), 'destRoutingInterface'),
});
export type Ends = z.output<typeof ends>;

const direction = ends.extend({ operState: operState.default('AVAILABLE'), quality });
export type Direction = z.output<typeof direction>;

/** The name of a connection that was given none. A number follows it where it is taken. */
export function connectionNameFor(nodeNames: readonly string[]): string {
  return nodeNames.map((nodeName) => clipped(nodeName, 50)).join(' – ');
}

const fields = { name, weight, adminState: adminState.default('UNLOCKED'), quality: qualityUse };

export const connections = resource('connection', {
  item: itemOf(
    'connection',
    {
      ...fields,
      type: connectionType.default('REGULAR'),
      /** Whether both of its nodes are. */
      isMonitored,
      recentCalls,
      result: derived(grade.default('UNKNOWN')),
      directions: inWords(
        noted(z.array(direction).min(1), { names: ['connections'], label: 'Between', transient: true }),
        (directions, nameOf) =>
          directions.map(({ sourceNodeId }) => nameOf('node', sourceNodeId)).join(' and '),
      ),
    },
    ['url', 'URI'],
  ),
  draft: z.object({
    ...fields,
    name: name.optional(),
    type: connectionType.optional(),
    /** A connection always runs both ways, so the second entry may be left out. */
    directions: wire(z.array(ends).min(1).max(2), 'connections'),
  }),
  changes: changesTo(fields),
  filters: { ...idFilter, name: textFilter, nodeId: reference('node') },
});
export type Connection = z.output<typeof connections.item>;
export type ConnectionDraft = z.output<typeof connections.draft>;

export function endsOf({ directions: [first] }: { readonly directions: readonly Ends[] }): Ends {
  if (!first) throw new Error('A connection has at least one direction.');
  return first;
}

export function reversed(forward: Ends): Ends {
  return {
    sourceNodeId: forward.destinationNodeId,
    destinationNodeId: forward.sourceNodeId,
    sourceInterfaceId: forward.destinationInterfaceId,
    destinationInterfaceId: forward.sourceInterfaceId,
  };
}

export const removeConnections = removeMany('connection');

const star = z.object({
  nodeId: reference('node'),
  routingInterfaceId: wire(optionalReference('routingInterface'), 'routingInterface'),
  /** Empty means every other node. */
  nodeIds: references('node'),
});
export type Star = z.output<typeof star>;

export const MOST_BUILT_CONNECTIONS = 20_000;

const builder = { method: 'POST', role: 'ADMIN', status: 202, reply: startedAction } as const;

export const createStar = operation({
  ...builder,
  path: '/topology/connection/createStar',
  summary: "Connect one node to the others' routing interfaces",
  body: star,
});

export const createMesh = operation({
  ...builder,
  path: '/topology/connection/createMesh',
  summary: 'Connect every routing interface to those of the other nodes',
  body: z.object({ nodeIds: added(references('node')) }).prefault({}),
});
