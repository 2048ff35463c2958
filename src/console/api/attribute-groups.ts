/** Lists prefix groups without their values. A server that keeps to the guide can only send them whole. */
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import {
  attributeGroupName,
  attributeGroups,
  listAttributeGroupNames,
  listAttributeGroupSummaries,
  summaryOfGroup,
  type AttributeGroupName,
  type AttributeGroupSummary,
} from '../../contract/routing/attribute-group.ts';
import { isOffered } from './capabilities.ts';
import { call } from './client.ts';
import type { Listable } from './queries.ts';

async function summarizeWholeList(signal: AbortSignal): Promise<AttributeGroupSummary[]> {
  return (await call(attributeGroups.list, {}, signal)).map(summaryOfGroup);
}

export const attributeGroupNames: Listable<AttributeGroupName> = {
  kind: 'attributeGroup',
  list: listAttributeGroupNames,
  item: attributeGroupName,
  fallback: summarizeWholeList,
};

export function useAttributeGroupSummaries(): UseQueryResult<AttributeGroupSummary[]> {
  return useQuery({
    queryKey: [attributeGroups.kind, listAttributeGroupSummaries.path],
    queryFn: async ({ signal }) =>
      (await isOffered(listAttributeGroupSummaries))
        ? call(listAttributeGroupSummaries, {}, signal)
        : summarizeWholeList(signal),
  });
}
