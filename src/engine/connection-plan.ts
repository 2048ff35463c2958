/** Works out which connections a star or a mesh would add. The console shows the count; the server adds them. */
import { groupBy, idsOf } from '../contract/collections.ts';
import { endsOf, reversed, type Connection, type Ends, type Star } from '../contract/topology/connection.ts';
import type { Node } from '../contract/topology/node.ts';
import type { RoutingInterface } from '../contract/topology/routing-interface.ts';

export interface PlanInput {
  readonly nodes: readonly Node[];
  readonly routingInterfaces: readonly RoutingInterface[];
  readonly connections: readonly Connection[];
}

interface End {
  readonly nodeId: number;
  readonly interfaceId: number | null;
}

/** An end with no interface stands for any interface of its node. */
export function joinTheSame(one: Ends, other: Ends): boolean {
  const fits = (a: number | null, b: number | null): boolean => a === null || b === null || a === b;
  return [other, reversed(other)].some(
    (ends) =>
      one.sourceNodeId === ends.sourceNodeId &&
      one.destinationNodeId === ends.destinationNodeId &&
      fits(one.sourceInterfaceId, ends.sourceInterfaceId) &&
      fits(one.destinationInterfaceId, ends.destinationInterfaceId),
  );
}

/** Between the given nodes, or all nodes if none is given. */
export function* planMesh(input: PlanInput, nodeIds: readonly number[]): Generator<Ends> {
  const ends = endsOfNodes(input, nodeIds);
  const isNew = isNewIn(input);
  for (const [index, from] of ends.entries()) yield* joined(from, ends.slice(index + 1)).filter(isNew);
}

export function planStar(input: PlanInput, { nodeId, routingInterfaceId, nodeIds }: Star): Ends[] {
  const interfaceId = routingInterfaceId ?? endsOfNodes(input, [nodeId])[0]?.interfaceId ?? null;
  return joined({ nodeId, interfaceId }, endsOfNodes(input, nodeIds)).filter(isNewIn(input));
}

/** A mesh grows with the square of its nodes, so a plan is read only as far as it is needed. */
export function atMost(count: number, plan: Iterable<Ends>): Ends[] {
  const taken: Ends[] = [];
  for (const ends of plan) if (taken.push(ends) === count) break;
  return taken;
}

function endsOfNodes({ nodes, routingInterfaces }: PlanInput, nodeIds: readonly number[]): End[] {
  const interfaces = groupBy(routingInterfaces, ({ nodeId }) => nodeId);
  return (nodeIds.length > 0 ? nodeIds : idsOf(nodes)).flatMap<End>(
    (nodeId) =>
      interfaces.get(nodeId)?.map(({ id }) => ({ nodeId, interfaceId: id })) ?? [
        { nodeId, interfaceId: null },
      ],
  );
}

function joined(from: End, others: readonly End[]): Ends[] {
  return others
    .filter(({ nodeId }) => nodeId !== from.nodeId)
    .map((to) => ({
      sourceNodeId: from.nodeId,
      sourceInterfaceId: from.interfaceId,
      destinationNodeId: to.nodeId,
      destinationInterfaceId: to.interfaceId,
    }));
}

function isNewIn({ connections }: PlanInput): (ends: Ends) => boolean {
  const pairOf = ({ sourceNodeId: a, destinationNodeId: b }: Ends): string =>
    `${Math.min(a, b)} ${Math.max(a, b)}`;
  const existing = groupBy(connections.map(endsOf), pairOf);
  return (ends) => !existing.get(pairOf(ends))?.some((other) => joinTheSame(ends, other));
}
