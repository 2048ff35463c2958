import type { Limits } from './call.ts';
import type { Configuration } from './configuration.ts';
import { compileTopology, type Topology } from './paths/topology.ts';
import { indexRules, type RuleIndex } from './rules/rule-index.ts';

export const DEFAULT_LIMITS: Limits = {
  maxRoutes: 6,
  maxRoutesPerAction: 2,
  maxPeerConnectionsPerVoipPeer: 2,
};

/** A configuration with the indexes that make a decision quick. */
export interface Network {
  readonly configuration: Configuration;
  readonly topology: Topology;
  readonly rules: RuleIndex;
  readonly limits: Limits;
}

export function compile(configuration: Configuration, previous?: Network): Network {
  const unchanged = (...keys: (keyof Configuration)[]): Network | undefined =>
    keys.every((key) => previous?.configuration[key] === configuration[key]) ? previous : undefined;
  return {
    configuration,
    topology:
      unchanged('nodes', 'peerConnections', 'connections', 'resourceGroups')?.topology ??
      compileTopology(configuration),
    rules: unchanged('routingGroups')?.rules ?? indexRules(configuration.routingGroups),
    limits: DEFAULT_LIMITS,
  };
}
