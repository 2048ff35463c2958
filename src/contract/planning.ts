/** The planner is the topology's own operations under another path, on a copy of the network that no call sees. */
import { z } from 'zod';
import { startedAction } from './action.ts';
import type { Identified } from './collections.ts';
import { enumeration } from './enumeration.ts';
import { references, secret } from './fields.ts';
import { changedItem } from './journal.ts';
import { idParams, operation, type Operation } from './operation.ts';
import { idFilter, type Resource } from './resource.ts';
import { testRoute } from './routing/test-route.ts';
import { dryRun, outcome } from './safety/bulk.ts';
import { connections, removeConnections } from './topology/connection.ts';
import type { Locking } from './topology/lock.ts';
import { lockNodes, moveNodes, nodes, removeNodes } from './topology/node.ts';
import {
  detachPeerConnection,
  lockPeerConnections,
  peerConnections,
  removePeerConnections,
  type PeerConnection,
} from './topology/peer-connection.ts';
import { routingInterfaces } from './topology/routing-interface.ts';
import { grade, type Grade } from './topology/state.ts';
import { moveVoipPeers, removeVoipPeers, voipPeers } from './topology/voip-peer.ts';
import { noted, notesOf, wire, withWireOnlyFields, type WireOnlyField } from './wire/notes.ts';

/** What is added in a plan has an id from here on, so that it is never taken for something live. */
export const FIRST_OFFLINE_ID = 1_000_000_000;

export function isOffline({ id }: Identified): boolean {
  return id >= FIRST_OFFLINE_ID;
}

export const plannedKinds = ['node', 'routingInterface', 'voipPeer', 'peerConnection', 'connection'] as const;
export type PlannedKind = (typeof plannedKinds)[number];

/** Each live operation that has a counterpart in the plan, with that counterpart. */
export const inPlan = new Map<Operation, Operation>();

function inThePlan(path: string): string {
  return path.replace('/topology', '/planning');
}

function planned<Declared extends Operation>(live: Declared, more: Partial<Operation> = {}): Declared {
  const counterpart = {
    ...live,
    path: inThePlan(live.path),
    summary: `${live.summary}, in the plan`,
    ...more,
  };
  inPlan.set(live, counterpart);
  return counterpart;
}

function extended(schema: z.ZodType, shape: z.ZodRawShape): z.ZodType {
  return (schema as z.ZodObject).extend(shape);
}

function plannedResource<Declared extends Resource>(
  live: Declared,
  settable: z.ZodRawShape = {},
  wireOnlyFields: Record<string, WireOnlyField> = {},
): Declared {
  const addresses = Object.entries(notesOf(live.item).wireOnlyFields ?? {})
    .filter(([name]) => /^ur[il]$/i.test(name))
    .map(([name, { schema, of }]): [string, WireOnlyField] => [
      name,
      { schema, of: (item) => inThePlan(String(of(item))) },
    ]);
  const item = withWireOnlyFields(live.item, {
    ...(Object.fromEntries(addresses) as Record<string, WireOnlyField<Identified>>),
    isOffline: { schema: z.boolean(), of: isOffline },
    ...(wireOnlyFields as Record<string, WireOnlyField<Identified>>),
  });
  return {
    ...live,
    item,
    list: planned(live.list, {
      reply: z.array(item),
      filters: { ...live.list.filters, isOffline: z.boolean() },
    }),
    get: planned(live.get, { reply: item }),
    create: planned(live.create, { reply: item, body: extended(live.draft, settable) }),
    update: planned(live.update, { reply: item, body: extended(live.changes, settable) }),
    remove: planned(live.remove),
  };
}

/** In a plan, quality is set and not measured. */
const result = grade.optional();

export const plan = {
  node: plannedResource(nodes, { password: secret.optional() }),
  routingInterface: plannedResource(routingInterfaces),
  voipPeer: plannedResource(voipPeers),
  peerConnection: plannedResource(
    peerConnections,
    {
      result,
      trunkType: wire(enumeration({ IP_GROUP: {}, TRUNK_GROUP: {} }).optional(), 'peerConnectionNodeType'),
    },
    { result: { schema: grade, of: ({ quality }: PeerConnection) => quality.result } },
  ),
  connection: plannedResource(connections, { result }),
};

/** The fields that the plan's operations take beyond the live ones'. */
export interface PlannedFields {
  readonly password?: string | undefined;
  readonly result?: Grade | undefined;
  readonly trunkType?: 'IP_GROUP' | 'TRUNK_GROUP' | undefined;
}

const asPost = { method: 'POST', status: 201, role: 'ADMIN' } as const;
for (const { one, many } of [lockNodes, lockPeerConnections] as Locking<unknown, string>[])
  for (const live of [one, many]) planned<Operation>(live, asPost);
for (const live of [
  moveNodes,
  moveVoipPeers,
  removeNodes,
  removeVoipPeers,
  removePeerConnections,
  removeConnections,
  detachPeerConnection,
] as Operation[])
  planned(live);

export const testRouteInPlan = planned(testRoute, { path: '/ext/planning/testRoute' });

const byIds = z.record(z.string(), z.unknown());

export const getPlan = operation({
  method: 'GET',
  path: '/planning/map',
  summary: 'Get the whole plan, each kind by id',
  role: 'MONITOR',
  reply: z.object({
    nodes: byIds,
    routingInterfaces: byIds,
    voipPeers: byIds,
    peerConnections: byIds,
    internalPeerConnections: byIds,
    connections: byIds,
    hashCode: z.int(),
  }),
});

const action = { method: 'POST', role: 'ADMIN' } as const;

export const clearPlan = operation({
  method: 'DELETE',
  role: 'ADMIN',
  path: getPlan.path,
  summary: 'Empty the plan',
});

export const importAll = operation({
  ...action,
  path: '/planning/import',
  summary: 'Copy the live network into the plan',
});

export const importNode = operation({
  ...action,
  path: '/planning/node/{id}/import',
  summary: 'Copy one live node into the plan',
  status: 201,
  params: idParams,
});

export const importNodes = operation({
  ...action,
  path: '/planning/node/import',
  summary: 'Copy live nodes into the plan, named in the body or in the filter',
  status: 201,
  filters: idFilter,
  body: noted(references('node'), { envelope: 'ids' }),
});

export const exportNode = operation({
  ...action,
  path: '/planning/node/{id}/export',
  summary: 'Make a planned node live, with its trunks and connections',
  status: 202,
  params: idParams,
  reply: startedAction,
});

export const exportPlan = operation({
  ...action,
  path: '/ext/planning/export',
  summary: 'Make all differences of the plan live, deletions included, as one change',
  /** With the `version` that a dry run gave, it is refused if the differences are no longer the same. */
  params: z.object({ dryRun, version: z.string().max(100).optional() }),
  reply: outcome.extend({ version: z.string() }),
});

export const listDifferences = operation({
  method: 'GET',
  path: '/ext/planning/differences',
  summary: 'List how the plan differs from the live network',
  role: 'MONITOR',
  reply: z.array(changedItem),
});

/** The fields of a node that name live accounts and routers. A plan has none of those, nor has a configuration file. */
export const LIVE_ONLY = ['credentialsId', 'operatorId', 'routerGroupId', 'routers'];

/** A plan's copy of a node may be older than its credential, and exporting it must not bring back one that was revoked. */
export const NOT_PLANNED = [...LIVE_ONLY, 'credentialRenewedAt'];
