import { byId, getOrCreate } from '../../contract/collections.ts';
import type { Guard } from '../../contract/limits/guard.ts';
import { indexPrefixes, matchingSets, type PrefixIndex } from '../prefixes/prefix-index.ts';

/** In each prefix index, a set has its guard's id. */
export interface GuardIndex {
  readonly byId: ReadonlyMap<number, Guard>;
  readonly byPrefix: PrefixIndex;
  readonly byException: PrefixIndex;
  readonly byExemptCaller: PrefixIndex;
  readonly idsByGroup: ReadonlyMap<number, readonly number[]>;
}

export function indexGuards(guards: readonly Guard[]): GuardIndex {
  const indexOf = (list: 'prefixes' | 'exceptPrefixes' | 'exemptCallers'): PrefixIndex =>
    indexPrefixes(guards.map((guard) => ({ id: guard.id, values: guard[list] })));
  const idsByGroup = new Map<number, number[]>();
  for (const { id, prefixGroupIds } of guards)
    for (const groupId of prefixGroupIds) getOrCreate(idsByGroup, groupId, (): number[] => []).push(id);
  return {
    byId: byId(guards),
    byPrefix: indexOf('prefixes'),
    byException: indexOf('exceptPrefixes'),
    byExemptCaller: indexOf('exemptCallers'),
    idsByGroup,
  };
}

/** The ids of the guards that do not count this caller. */
export function guardsExempting({ byExemptCaller }: GuardIndex, caller: string): number[] {
  return matchingSets(byExemptCaller, caller);
}
