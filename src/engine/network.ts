import { byId, groupBy } from '../contract/collections.ts';
import type { NormalizationGroup } from '../contract/normalization/normalization-group.ts';
import type { Limits } from '../contract/routing/settings.ts';
import type { TimeCondition } from '../contract/routing/time-condition.ts';
import type { Configuration } from './configuration.ts';
import { indexGuards, type GuardIndex } from './guards/guard-index.ts';
import type { KnownCallers } from './guards/known-callers.ts';
import { capacitiesIn, type Capacities } from './limits/capacities.ts';
import type { Counts } from './limits/counts.ts';
import { quotaBlocksIn, type QuotaBlocks } from './limits/quotas.ts';
import { topologyByTime, type TopologyByTime } from './paths/topology-by-time.ts';
import { compileTopology, type Topology } from './paths/topology.ts';
import { compilePolicies, type CompiledPolicy } from './policies/policies.ts';
import { indexGroups, type GroupIndex } from './prefixes/group-index.ts';
import { indexRules, type RuleIndex } from './rules/rule-index.ts';
import { withoutPausing, type Stepwise } from './stepwise.ts';
import type { UserGroupIndex } from './users/membership.ts';

/** A configuration with the indexes that make a decision quick. */
export interface Network {
  readonly configuration: Configuration;
  /** Without the locks of maintenance windows, unless this network came from `networkAt`. */
  readonly topology: Topology;
  readonly topologyAt: TopologyByTime | undefined;
  readonly groups: GroupIndex;
  readonly rules: RuleIndex;
  /** Those that are locked, or whose group is. They only explain why a call has no route. */
  readonly lockedRules: RuleIndex;
  readonly policies: readonly CompiledPolicy[];
  readonly userGroups: UserGroupIndex;
  readonly timeConditions: ReadonlyMap<number, TimeCondition>;
  readonly normalizationGroups: ReadonlyMap<number, NormalizationGroup>;
  readonly limits: Limits;
  readonly capacities: Capacities;
  readonly quotaBlocks: QuotaBlocks;
  /** Only from `withCounts`. */
  readonly counts: Counts | undefined;
  readonly guards: GuardIndex;
  /** Guards hold only on a network that has been given these. */
  readonly callers: KnownCallers | undefined;
}

/** For routing and explaining one call. Do not compile another network from it. */
export function networkAt(network: Network, now: Date): Network {
  const topology = network.topologyAt?.(now.getTime());
  return topology === undefined || topology === network.topology ? network : { ...network, topology };
}

export function compile(configuration: Configuration, previous?: Network): Network {
  return withoutPausing(compileInSteps(configuration, previous));
}

/** It pauses only while it indexes long prefix and host groups. */
export function* compileInSteps(configuration: Configuration, previous?: Network): Stepwise<Network> {
  const unchanged = (...keys: (keyof Configuration)[]): Network | undefined =>
    keys.every((key) => previous?.configuration[key] === configuration[key]) ? previous : undefined;
  const groups = unchanged('attributeGroups')?.groups ?? (yield* indexGroups(configuration.attributeGroups));
  const topology =
    unchanged(
      'nodes',
      'routingInterfaces',
      'peerConnections',
      'connections',
      'resourceGroups',
      'qualitySettings',
    )?.topology ?? compileTopology(configuration);
  return {
    configuration,
    groups,
    topology,
    topologyAt:
      topology === previous?.topology && unchanged('maintenanceWindows')
        ? previous.topologyAt
        : topologyByTime(configuration, topology),
    rules: unchanged('routingGroups')?.rules ?? indexRules(configuration.routingGroups, groups),
    lockedRules:
      unchanged('routingGroups')?.lockedRules ?? indexRules(configuration.routingGroups, groups, 'LOCKED'),
    policies: unchanged('policyRules')?.policies ?? compilePolicies(configuration.policyRules, groups),
    userGroups: groupBy(configuration.userGroups, ({ dialableId }) => dialableId),
    timeConditions: byId(configuration.timeConditions),
    normalizationGroups: byId(configuration.normalizationGroups),
    limits: configuration.routingLimits,
    capacities: unchanged('nodes', 'peerConnections', 'voipPeers')?.capacities ?? capacitiesIn(configuration),
    quotaBlocks: unchanged('quotas')?.quotaBlocks ?? quotaBlocksIn(configuration.quotas),
    counts: undefined,
    guards: unchanged('guards')?.guards ?? indexGuards(configuration.guards),
    callers: undefined,
  };
}
