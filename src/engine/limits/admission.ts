/** Whether a limit keeps a new call off a trunk or a node. */
import type { CapacityKind } from '../../contract/topology/capacity.ts';
import type { PeerConnection } from '../../contract/topology/peer-connection.ts';
import type { Call } from '../call.ts';
import type { Network } from '../network.ts';
import type { Cause, Obstacle } from '../paths/causes.ts';
import { elementKey } from './capacities.ts';
import { withCounts } from './counts.ts';
import { quotaLimit } from './quotas.ts';

const causesByKind: Record<CapacityKind, { readonly full: Cause; readonly tooFast: Cause }> = {
  peerConnection: { full: 'TRUNK_FULL', tooFast: 'TRUNK_AT_RATE' },
  voipPeer: { full: 'VOIP_PEER_FULL', tooFast: 'VOIP_PEER_AT_RATE' },
  node: { full: 'NODE_FULL', tooFast: 'NODE_AT_RATE' },
};

/** A call that comes in by the element too needs two of its channels. */
function capacityCause(
  { capacities, counts }: Network,
  kind: CapacityKind,
  id: number,
  comesInByIt: boolean,
): Cause | undefined {
  const key = elementKey(kind, id);
  const capacity = capacities.get(key);
  if (!counts || !capacity) return undefined;
  const { maxCalls, maxCallsPerSecond: rate } = capacity;
  if (maxCalls !== null && counts.callsOn(key) + Number(comesInByIt) >= maxCalls)
    return causesByKind[kind].full;
  return rate !== null && counts.callsPerSecondOn(key, rate) >= rate ? causesByKind[kind].tooFast : undefined;
}

export function nodeLimit(network: Network, id: number): Obstacle | undefined {
  const cause = capacityCause(network, 'node', id, false);
  return cause && { cause, id };
}

/** The limit of the trunk itself, of its quotas or of its VoIP peer, for a call that is to leave by it. */
export function trunkLimit(
  network: Network,
  trunk: PeerConnection,
  incomingId: number | null,
  now: Date,
): Obstacle | undefined {
  if (!network.counts) return undefined;
  const usedUp = quotaLimit(network.quotaBlocks, trunk, now);
  if (usedUp) return usedUp;
  const { id, voipPeerId, nodeId } = trunk;
  const own = capacityCause(network, 'peerConnection', id, id === incomingId);
  if (own) return { cause: own, id };
  if (voipPeerId === null) return undefined;
  const incoming = incomingId === null ? undefined : network.topology.peerConnections.get(incomingId);
  const cause = capacityCause(network, 'voipPeer', voipPeerId, voipPeerId === incoming?.voipPeerId);
  return cause && { cause, id: voipPeerId, nodeId, peerConnectionId: id };
}

/** No limit holds for a registration. */
export function networkForRequest(network: Network, { requestType }: Call): Network {
  return requestType === 'CALL' ? network : withCounts(network, undefined);
}

/** A call is an emergency call from the first emergency rule that it matches. It passes every limit, on its later routes too. */
export function networkForRule(
  network: Network,
  { isEmergency }: { readonly isEmergency: boolean },
): Network {
  return isEmergency ? withCounts(network, undefined) : network;
}
