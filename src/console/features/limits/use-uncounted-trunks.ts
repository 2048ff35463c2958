import { useMemo } from 'react';
import { peerConnections, type PeerConnection } from '../../../contract/topology/peer-connection.ts';
import { useItems } from '../../api/queries.ts';
import { useAllActivity } from '../../domain/status/node-activity.ts';

/** Gives those of some peer connections whose node has never reported a call. */
export function useUncountedTrunks(): (ids: readonly number[]) => PeerConnection[] {
  const trunks = useItems(peerConnections);
  const { data } = useAllActivity(() => false);
  return useMemo(() => {
    const reporting = new Set(
      data?.filter(({ lastReportAt }) => lastReportAt !== null).map(({ nodeId }) => nodeId),
    );
    const uncounted = data ? trunks.filter(({ nodeId }) => !reporting.has(nodeId)) : [];
    return (ids) => uncounted.filter(({ id }) => ids.includes(id));
  }, [trunks, data]);
}
