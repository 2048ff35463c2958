/** Which prefix groups hold a number. A server that keeps to the guide cannot say, so its groups are read and indexed here. */
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { attributeGroups, listGroupsHolding } from '../../contract/routing/attribute-group.ts';
import { prefixFault } from '../../contract/routing/prefix-notation.ts';
import { indexPrefixesInSteps, matchingSets, type PrefixIndex } from '../../engine/prefixes/prefix-index.ts';
import { inSlices } from '../../engine/stepwise.ts';
import { isOffered } from './capabilities.ts';
import { call } from './client.ts';
import { queryClient } from './query-client.ts';

async function indexWholeList(): Promise<PrefixIndex> {
  const sets = (await call(attributeGroups.list, {}))
    .filter(({ type }) => type === 'PREFIX')
    .map(({ id, values }) => ({ id, values: values.filter((value) => prefixFault(value) === undefined) }));
  return inSlices(indexPrefixesInSteps(sets), () => new Promise((resolve) => setTimeout(resolve)));
}

async function groupsHolding(number: string, signal: AbortSignal): Promise<number[]> {
  if (await isOffered(listGroupsHolding))
    return (await call(listGroupsHolding, { params: { number } }, signal)).map(({ id }) => id);
  const index = await queryClient.query({
    queryKey: [attributeGroups.kind, 'prefix index'],
    queryFn: indexWholeList,
    structuralSharing: false,
  });
  return matchingSets(index, number);
}

export function useGroupsHolding(number: string | undefined): UseQueryResult<number[]> {
  return useQuery({
    queryKey: [attributeGroups.kind, listGroupsHolding.path, number],
    queryFn: ({ signal }) => groupsHolding(number ?? '', signal),
    enabled: number !== undefined,
  });
}
