import { useQueries, type UseQueryResult } from '@tanstack/react-query';
import { useMemo } from 'react';
import { byId, getOrCreate, type Named } from '../../contract/collections.ts';
import { nounOf, type Kind, type NameOf } from '../../contract/kinds.ts';
import { namedListOf } from '../../contract/named-lists.ts';
import type { RoutingGroup } from '../../contract/routing/routing-group.ts';
import { attributeGroupNames } from './attribute-groups.ts';
import { listOptions, type Listable } from './queries.ts';
import { useScope } from './scope.ts';

type Lists = (readonly Named[] | undefined)[];

const indexes = new WeakMap<readonly Named[], Map<number, Named>>();

/** Where the names of a kind come from, for the kinds that have a list. */
export function sourceOf(kind: Kind): Listable<Named> | undefined {
  return kind === 'attributeGroup' ? attributeGroupNames : namedListOf(kind);
}

function rulesIn(groups: readonly Named[]): Named[] {
  return (groups as RoutingGroup[]).flatMap(({ rules }) => rules);
}

function listsIn(results: UseQueryResult<Named[]>[]): Lists {
  return results.map(({ data }) => data);
}

/** Each is undefined while it loads. */
export function useLists(kinds: readonly Kind[]): Lists {
  const scope = useScope();
  const queries = kinds.map((kind) => {
    const source = sourceOf(kind === 'routingRule' ? 'routingGroup' : kind);
    if (!source) throw new Error(`The kind ${kind} has no list of its own.`);
    return { ...listOptions(source, scope), ...(kind === 'routingRule' && { select: rulesIn }) };
  });
  return useQueries({ queries, combine: listsIn });
}

/** Names for the ids of some kinds. Pass the same array each time. */
export function useNames(kinds: readonly Kind[]): NameOf {
  const lists = useLists(kinds);
  return useMemo<NameOf>(
    () => (kind, id) => {
      const list = lists[kinds.indexOf(kind)];
      return list
        ? (getOrCreate(indexes, list, () => byId(list)).get(id)?.name ?? `Deleted ${nounOf(kind)}`)
        : '…';
    },
    [kinds, lists],
  );
}
