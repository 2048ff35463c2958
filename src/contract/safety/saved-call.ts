import { z } from 'zod';
import { name, optionalReference, timestamp, uriPart } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { derived, noted, wire } from '../wire/notes.ts';

const fields = {
  name,
  sourceNodeId: wire(optionalReference('node'), 'srcNode'),
  sourcePeerConnectionId: wire(optionalReference('peerConnection'), 'srcPeerConnection'),
  sourceUser: noted(uriPart, { names: ['srcUser'], label: 'Calling number' }),
  sourceHost: noted(uriPart, { names: ['srcHost'], label: 'Calling host' }),
  destinationUser: noted(uriPart, { names: ['destUser'], label: 'Called number' }),
  destinationHost: noted(uriPart, { names: ['destHost'], label: 'Called host' }),
  /** For a call that depends on the time of day. Without it, now. */
  at: timestamp.nullable().default(null),
  /** Where its first route must leave. With none of the three, it must get no route. */
  expectedPeerConnectionId: optionalReference('peerConnection'),
  expectedVoipPeerId: optionalReference('voipPeer'),
  expectedNodeId: optionalReference('node'),
};

export const savedCalls = resource('savedCall', {
  item: itemOf('savedCall', { ...fields, problem: derived(z.string().default('')) }),
  draft: z.object(fields),
  changes: changesTo(fields),
  filters: { ...idFilter, name: textFilter },
});
export type SavedCall = z.output<typeof savedCalls.item>;
