import type { TestCall } from '../../contract/routing/test-route.ts';
import type { Configuration } from '../configuration.ts';
import { compile, type Network } from '../network.ts';
import { withoutOutages } from './outages.ts';

export type Assumptions = Pick<TestCall, 'includeLockedGroups' | 'ignoreOutages'>;

/** A rule that is locked by itself stays locked. */
function withGroupsUnlocked(configuration: Configuration): Configuration {
  const { routingGroups } = configuration;
  if (routingGroups.every(({ adminState }) => adminState === 'UNLOCKED')) return configuration;
  return {
    ...configuration,
    routingGroups: routingGroups.map((group) => ({ ...group, adminState: 'UNLOCKED' })),
  };
}

function withAllWorking(configuration: Configuration): Configuration {
  return {
    ...withoutOutages(configuration),
    qualitySettings: { ...configuration.qualitySettings, isEnabled: false },
  };
}

/** A comparison and test route both route on this, so that they give the same answer. */
export function networkAssuming(live: Network, { includeLockedGroups, ignoreOutages }: Assumptions): Network {
  const unlocked = includeLockedGroups ? withGroupsUnlocked(live.configuration) : live.configuration;
  const configuration = ignoreOutages ? withAllWorking(unlocked) : unlocked;
  return configuration === live.configuration ? live : compile(configuration, live);
}
