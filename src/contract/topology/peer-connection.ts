import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { hostOrEmpty, name, optionalReference, port, reference, weight } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { idParams, operation } from '../operation.ts';
import { changesTo, idFilter, itemOf, removeMany, resource } from '../resource.ts';
import { added, derived, labelled, wire, withWireOnlyFields } from '../wire/notes.ts';
import { capacityFields } from './capacity.ts';
import { locking } from './lock.ts';
import { isMonitored, monitor } from './monitor.ts';
import { operState, quality, qualityUse, recentCalls } from './state.ts';

export const peerLock = enumeration({
  UNLOCKED: { code: 0, spellings: ['unlock'] },
  LOCKED: { code: 1, spellings: ['lock'] },
  LOCKED_INCOMING: { code: 2, label: 'Locked for incoming calls' },
  LOCKED_OUTGOING: { code: 3, label: 'Locked for outgoing calls' },
});
export type PeerLock = z.output<typeof peerLock>;

export const sipTransport = enumeration({ UDP: {}, TCP: {}, TLS: {} });

export const numberFrom = enumeration({
  REQUEST_URI: { label: 'The request URI' },
  TO: { label: 'The To header' },
});

export function usualPortOf(transport: z.output<typeof sipTransport>): number {
  return transport === 'TLS' ? 5061 : 5060;
}

/** With null a Contact names no port, so that the node looks up SRV records. */
const farPort = port.min(1).nullable();

const fields = {
  name,
  voipPeerId: optionalReference('voipPeer'),
  routingInterfaceId: wire(
    optionalReference('routingInterface'),
    'routingInterface',
    'routingInterfaceId',
    'riId',
  ),
  weight,
  adminState: labelled(peerLock.default('UNLOCKED'), 'Lock'),
  quality: qualityUse,
  /** Where its far end is. */
  address: added(hostOrEmpty.default('')),
  port: added(farPort.default(5060)),
  transport: added(sipTransport.default('UDP')),
  ...capacityFields,
  monitor,
  /** For the calls that come in by it. A trunk that registers is called by its account, and has the number in To. */
  numberFrom: added(labelled(numberFrom.default('REQUEST_URI'), 'Called number in')),
  sourceNormalizationId: added(wire(optionalReference('normalizationGroup'), 'srcNormalizationGroupId')),
  destinationNormalizationId: added(
    wire(optionalReference('normalizationGroup'), 'destNormalizationGroupId'),
  ),
};

const nodeId = reference('node');

const item = withWireOnlyFields(
  itemOf('peerConnection', {
    ...fields,
    nodeId,
    nodeName: derived(z.string().default('')),
    operState: operState.default('AVAILABLE'),
    isMonitored,
    quality,
    recentCalls,
    /** Made through the API, not read from a device. */
    isVirtual: derived(added(z.boolean().default(false))),
  }),
  { voipPeer: { schema: z.int().nullable(), of: ({ voipPeerId }) => voipPeerId } },
);

export const peerConnections = resource('peerConnection', {
  item,
  draft: z.object({ ...fields, nodeId, port: added(farPort.optional()) }).overwrite((draft) => ({
    ...draft,
    port: draft.port === undefined ? usualPortOf(draft.transport) : draft.port,
  })),
  changes: changesTo(fields),
  filters: { ...idFilter, nodeId, voipPeerId: reference('voipPeer'), name: textFilter },
});
export type PeerConnection = z.output<typeof peerConnections.item>;

export const removePeerConnections = removeMany('peerConnection');
export const lockPeerConnections = locking(peerConnections, peerLock);

export const detachPeerConnection = operation({
  method: 'PUT',
  path: '/topology/peerCon/{id}/detach',
  summary: 'Move a peer connection to a new VoIP peer of its own',
  role: 'ADMIN',
  params: idParams,
  body: z.object({ name }),
  reply: item,
});
