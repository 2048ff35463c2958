import { useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { byId } from '../../../contract/collections.ts';
import { listQuotaUse, quotas, type Quota, type QuotaUse } from '../../../contract/limits/quota.ts';
import { useCan } from '../../api/capabilities.ts';
import { listOptions, useAnswer } from '../../api/queries.ts';
import { useScope } from '../../api/scope.ts';

/** None in a plan, or on a server that has no quotas. */
export function useQuotasOf(peerConnectionId: number): Quota[] {
  const { isPlan } = useScope();
  const enabled = useCan(quotas.list) && !isPlan;
  const { data = [] } = useQuery({ ...listOptions(quotas), enabled });
  return enabled ? data.filter(({ peerConnectionIds }) => peerConnectionIds.includes(peerConnectionId)) : [];
}

/** By the quota's id. */
export function useQuotaUse(isWanted = true): ReadonlyMap<number, QuotaUse> {
  const enabled = useCan(listQuotaUse) && isWanted;
  const { data } = useAnswer('quota', listQuotaUse, {}, { enabled, refetchInterval: 10_000 });
  return useMemo(() => byId(data ?? []), [data]);
}
