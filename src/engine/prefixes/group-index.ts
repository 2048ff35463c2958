import { getOrCreate } from '../../contract/collections.ts';
import type { AttributeGroup } from '../../contract/routing/attribute-group.ts';
import { indexPrefixes, type PrefixIndex } from './prefix-index.ts';

/** Says which groups hold a number or a host. It is apart from the rules' index, so editing a rule does not rebuild it. */
export interface GroupIndex {
  readonly byPrefix: PrefixIndex;
  /** By the host in lower case. */
  readonly byHost: ReadonlyMap<string, readonly number[]>;
  readonly hostGroupIds: ReadonlySet<number>;
}

export function indexGroups(groups: readonly AttributeGroup[]): GroupIndex {
  const hostGroups = groups.filter(({ type }) => type === 'HOST_NAME');
  const byHost = new Map<string, number[]>();
  for (const { id, values } of hostGroups)
    for (const host of values) getOrCreate(byHost, host.toLowerCase(), (): number[] => []).push(id);
  return {
    byHost,
    byPrefix: indexPrefixes(groups.filter(({ type }) => type === 'PREFIX')),
    hostGroupIds: new Set(hostGroups.map(({ id }) => id)),
  };
}
