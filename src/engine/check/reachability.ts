import { getOrCreate } from '../../contract/collections.ts';
import type { RuleAction } from '../../contract/routing/rule-action.ts';
import { blankTest } from '../../contract/routing/test-route.ts';
import { deliveryProblem } from '../actions/delivery.ts';
import { pathsFor } from '../actions/action-paths.ts';
import type { Path } from '../call.ts';
import { describedCall } from '../described-call.ts';
import type { Network } from '../network.ts';
import { nodeObstacle } from '../paths/obstacles.ts';
import type { CompiledRule, ConditionValues } from '../rules/compiled-rule.ts';
import { CallContext } from '../rules/call-context.ts';

/** Where a call can come from. */
export interface Origin {
  readonly nodeId: number;
  readonly peerConnectionId: number | null;
  readonly keys: readonly number[];
}

/** Where each rule's calls can come from, and how many routes it is sure to give them in the network as it is now. */
export class Reachability {
  readonly #network: Network;
  readonly #all: readonly Origin[];
  readonly #policySetsAddress: boolean;
  readonly #byKey = new Map<number, Origin[]>();
  readonly #byRule = new WeakMap<readonly number[], readonly Origin[]>();
  readonly #byNode = new WeakMap<readonly Origin[], readonly Origin[]>();
  readonly #contexts = new Map<number, CallContext>();
  readonly #leastRoutes = new Map<CompiledRule, Map<number, number>>();

  constructor(network: Network) {
    const { topology, configuration } = network;
    this.#network = network;
    this.#policySetsAddress = configuration.policyRules.some(({ assignments }) =>
      assignments.some(({ field }) => field === 'DEST_IP_ADDR'),
    );
    const origin = (nodeId: number, peerConnectionId: number | null): Origin => ({
      nodeId,
      peerConnectionId,
      keys: topology.originsOf(nodeId, peerConnectionId),
    });
    this.#all = [
      ...configuration.nodes.map(({ id }) => origin(id, null)),
      ...configuration.peerConnections.map(({ id, nodeId }) => origin(nodeId, id)),
    ];
    for (const one of this.#all)
      for (const key of one.keys) getOrCreate(this.#byKey, key, (): Origin[] => []).push(one);
  }

  originsOf({ origins }: ConditionValues): readonly Origin[] {
    return origins.length === 0
      ? this.#all
      : getOrCreate(this.#byRule, origins, () => [
          ...new Set(origins.flatMap((key) => this.#byKey.get(key) ?? [])),
        ]);
  }

  oneOnEachNode(origins: readonly Origin[]): readonly Origin[] {
    return getOrCreate(this.#byNode, origins, () => [
      ...new Map(origins.map((one) => [one.nodeId, one])).values(),
    ]);
  }

  /** A node that is locked or down sends no calls, and says nothing about a rule. */
  isInService({ nodeId }: Origin): boolean {
    const node = this.#network.topology.nodes.get(nodeId);
    return node !== undefined && nodeObstacle(node) === undefined;
  }

  /** For each path of an action, what keeps every call from taking it, or null if some call might. */
  problemsOf(rule: CompiledRule, action: RuleAction, nodeId: number): (string | null)[] {
    return this.#pathsOf(rule, action, nodeId).map((path) =>
      deliveryProblem(this.#network.topology, path, path.exit === 'REQUEST_URI' || this.#policySetsAddress),
    );
  }

  #pathsOf({ quality }: CompiledRule, action: RuleAction, nodeId: number): readonly Path[] {
    const network = this.#network;
    const context = getOrCreate(
      this.#contexts,
      nodeId,
      () =>
        new CallContext(
          network,
          describedCall(blankTest, { id: '', nodeId, seesTestRules: false }),
          new Date(0),
        ),
    );
    return pathsFor(network, network.topology.pathFinderFor(quality), action, context);
  }

  /** Whichever way the draw among load-shared actions goes. Infinity for a rule that ends in a discard. */
  leastRoutes(rule: CompiledRule, nodeId: number): number {
    const byNode = getOrCreate(this.#leastRoutes, rule, () => new Map<number, number>());
    return getOrCreate(byNode, nodeId, () => this.#countRoutes(rule, nodeId));
  }

  #countRoutes(rule: CompiledRule, nodeId: number): number {
    const { topology } = this.#network;
    let routes = 0;
    for (const set of rule.actionSets) {
      if (set.some(({ definition }) => definition.discard)) return Infinity;
      const sure = set
        .filter(({ definition }) => !definition.usesRegistration)
        .map(({ definition }) => this.#pathsOf(rule, definition, nodeId))
        .filter((paths) => paths.length > 0)
        .map((paths) => paths.filter((path) => deliveryProblem(topology, path, false) === null).length);
      const attempts = Math.min(sure.length, Math.max(...set.map(({ routingAttempts }) => routingAttempts)));
      // An action to a registered user may take an attempt, and then gives a route unless that leads to a node with no interface.
      const toRegistered = Number(topology.nodesWithInterface.size === topology.nodes.size);
      const counts = [
        ...sure,
        ...set.filter(({ definition }) => definition.usesRegistration).map(() => toRegistered),
      ].sort((a, b) => a - b);
      for (const count of counts.slice(0, attempts)) routes += count;
    }
    return routes;
  }
}
