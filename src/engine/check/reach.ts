import { getOrCreate } from '../../contract/collections.ts';
import type { RuleAction } from '../../contract/routing/rule-action.ts';
import { blankTest } from '../../contract/routing/test-route.ts';
import { deliveryProblem } from '../actions/delivery.ts';
import { waysFor } from '../actions/ways.ts';
import type { Way } from '../call.ts';
import { describedCall } from '../described-call.ts';
import type { Network } from '../network.ts';
import { nodeObstacle } from '../paths/obstacles.ts';
import type { CompiledRule } from '../rules/compiled-rule.ts';
import { Facts } from '../rules/facts.ts';

/** Where a call can come from. */
export interface Origin {
  readonly nodeId: number;
  readonly peerConnectionId: number | null;
  readonly keys: readonly number[];
}

/** Where each rule's calls can come from, and how many routes it is sure to give them in the network as it is now. */
export class Reach {
  readonly #network: Network;
  readonly #all: readonly Origin[];
  readonly #policySetsAddress: boolean;
  readonly #byKey = new Map<number, Origin[]>();
  readonly #byNode = new WeakMap<readonly Origin[], readonly Origin[]>();
  readonly #facts = new Map<number, Facts>();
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

  originsOf({ origins }: CompiledRule): readonly Origin[] {
    return origins.length === 0
      ? this.#all
      : [...new Set(origins.flatMap((key) => this.#byKey.get(key) ?? []))];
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

  /** For each way of an action, what keeps every call from taking it, or null if some call might. */
  problemsOf(rule: CompiledRule, action: RuleAction, nodeId: number): (string | null)[] {
    return this.#waysOf(rule, action, nodeId).map((way) =>
      deliveryProblem(this.#network.topology, way, way.exit === 'REQUEST_URI' || this.#policySetsAddress),
    );
  }

  #waysOf({ quality }: CompiledRule, action: RuleAction, nodeId: number): readonly Way[] {
    const network = this.#network;
    const facts = getOrCreate(
      this.#facts,
      nodeId,
      () =>
        new Facts(network, describedCall(blankTest, { id: '', nodeId, seesTestRules: false }), new Date(0)),
    );
    return waysFor(network, network.topology.passableAt(quality), action, facts);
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
      if (set.some(({ plan }) => plan.discard)) return Infinity;
      const sure = set
        .filter(({ plan }) => !plan.usesRegistration)
        .map(({ plan }) => this.#waysOf(rule, plan, nodeId))
        .filter((ways) => ways.length > 0)
        .map((ways) => ways.filter((way) => deliveryProblem(topology, way, false) === null).length);
      const attempts = Math.min(sure.length, Math.max(...set.map(({ routingAttempts }) => routingAttempts)));
      // An action to a registered user may take an attempt, and then gives a route unless that leads to a node with no interface.
      const toRegistered = Number(topology.nodesWithInterface.size === topology.nodes.size);
      const counts = [
        ...sure,
        ...set.filter(({ plan }) => plan.usesRegistration).map(() => toRegistered),
      ].sort((a, b) => a - b);
      for (const count of counts.slice(0, attempts)) routes += count;
    }
    return routes;
  }
}
