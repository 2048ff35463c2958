import type { MaintenanceWindow } from '../../contract/topology/maintenance-window.ts';
import { compile, type Network } from '../network.ts';
import { windowsUnderWay } from '../time/maintenance.ts';

export const ALWAYS = {
  from: '0001-01-01T00:00:00.000Z',
  until: '9999-12-31T00:00:00.000Z',
  repeat: 'NEVER',
} as const;

export function withWindows(network: Network, maintenanceWindows: readonly MaintenanceWindow[]): Network {
  return compile({ ...network.configuration, maintenanceWindows }, network);
}

/**
 * The network in which the windows that are under way at `at` always are, and no others. A replayed call keeps its
 * own time, but must meet the locks of `at`, as it meets those that were set by hand.
 */
export function withWindowsHeldAt(network: Network, at: Date): Network {
  if (!network.topologyAt) return network;
  const underWay = windowsUnderWay(network.configuration, at.getTime());
  return withWindows(
    network,
    underWay.map(({ window }) => ({ ...window, ...ALWAYS })),
  );
}
