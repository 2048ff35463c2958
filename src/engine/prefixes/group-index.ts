import { getOrCreate } from '../../contract/collections.ts';
import type { AttributeGroup } from '../../contract/routing/attribute-group.ts';
import { STEP, type Stepwise } from '../stepwise.ts';
import { indexPrefixesInSteps, type PrefixIndex } from './prefix-index.ts';

/** Says which groups hold a number or a host. It is apart from the rules' index, so editing a rule does not rebuild it. */
export interface GroupIndex {
  readonly byPrefix: PrefixIndex;
  /** By the host in lower case. */
  readonly byHost: ReadonlyMap<string, readonly number[]>;
  readonly hostGroupIds: ReadonlySet<number>;
}

export function* indexGroups(groups: readonly AttributeGroup[]): Stepwise<GroupIndex> {
  const hostGroups = groups.filter(({ type }) => type === 'HOST_NAME');
  const byHost = new Map<string, number[]>();
  let count = 0;
  for (const { id, values } of hostGroups)
    for (const host of values) {
      getOrCreate(byHost, host.toLowerCase(), (): number[] => []).push(id);
      if (++count % STEP === 0) yield;
    }
  return {
    byHost,
    byPrefix: yield* indexPrefixesInSteps(groups.filter(({ type }) => type === 'PREFIX')),
    hostGroupIds: new Set(hostGroups.map(({ id }) => id)),
  };
}
