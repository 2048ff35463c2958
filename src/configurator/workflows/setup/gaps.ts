import type { MissingPart } from '../../../contract/topology/node-setup.ts';
import type { Configuration } from '../../../engine/configuration.ts';
import type { Site } from './guide.ts';

/** What keeps a node from being connected, whatever its platform. */

export function missingParts({ interfaces, trunks }: Site, { routingGroups }: Configuration): MissingPart[] {
  const missing: MissingPart[] = [];
  if (interfaces.length === 0)
    missing.push({
      kind: 'routingInterface',
      text: 'Add a routing interface. A router knows the node by its address.',
    });
  if (trunks.length === 0)
    missing.push({
      kind: 'peerConnection',
      text: 'Add a peer connection for each trunk or phone system on this node.',
    });
  if (routingGroups.every(({ rules }) => rules.length === 0))
    missing.push({ kind: 'routingRule', text: 'Add a routing rule. Without one, every call is refused.' });
  return missing;
}

const isLoopback = (address: string): boolean => /^(127\.|::1$|localhost$)/.test(address);

export function addressWarnings({ interfaces, routers, configurator }: Site): string[] {
  const warnings: string[] = [];
  if (routers.length === 0) warnings.push('No router serves this node. Look under System, Routers.');
  if (isLoopback(configurator.address) && interfaces.some(({ address }) => !isLoopback(address)))
    warnings.push(
      `The steps name Trunkline as ${configurator.address}, which another machine cannot reach. Start it with --host, and give its address under Access, Security.`,
    );
  return warnings;
}
