/** Says a route in SIP: where the node that asks is to send the call next. */
import { pick } from '../contract/collections.ts';
import { host, port } from '../contract/fields.ts';
import type { Header } from '../contract/routing/call-traits.ts';
import { sipTransport } from '../contract/topology/peer-connection.ts';
import type { Call, Route } from '../engine/call.ts';
import { identityIn } from '../engine/identity-headers.ts';
import { bracketed, escaped } from '../sip/address.ts';
import type { Endpoint } from '../sip/transport.ts';
import { PATH_PARAMETER, signed, type Itinerary } from './itinerary.ts';
import type { View } from './replica.ts';

function sipUri(user: string, { address = '', port, transport }: Partial<Endpoint>): string {
  const start = user === '' ? 'sip:' : `sip:${user}@`;
  return `${start}${bracketed(address)}${port === undefined ? '' : `:${port}`}${transport === undefined ? '' : `;transport=${transport.toLowerCase()}`}`;
}

/** Undefined where that is a node with no routing interface, or a trunk that has been deleted. */
export function nextUri(view: View, itinerary: Itinerary, user: string, now: number): string | undefined {
  const { stops, exit, peerConnectionId, target } = itinerary;
  const [here, next] = stops;
  if (next) {
    const endpoint = view.interfaces.endpointOf(...next);
    const path = signed({ ...itinerary, stops: stops.slice(1) }, user, view.signingKey, now);
    return endpoint && `${sipUri(escaped(user), endpoint)};${PATH_PARAMETER}=${path}`;
  }
  const trunk =
    peerConnectionId === null ? undefined : view.network.topology.peerConnections.get(peerConnectionId);
  if (exit === 'PEER_CONNECTION' && !trunk) return undefined;
  const farEnd =
    target && trunk ? { ...pick(trunk, ['address', 'port', 'transport']), ...target } : (target ?? trunk);
  if (farEnd?.address) return sipUri(escaped(user), farEnd);
  // Only the node knows where this goes. The Contact is the node itself, with a mark that tells it not to ask again.
  const own = here && view.interfaces.endpointOn(here[0], trunk?.routingInterfaceId);
  const group =
    trunk && own && user !== '' ? `;tgrp=${escaped(trunk.name)};trunk-context=${escaped(own.address)}` : '';
  return own && `${sipUri(escaped(user) + group, own)};x-exit=${trunk ? 'trunk' : 'node'}`;
}

export function itineraryOf(call: Call, { way, outgoing }: Route): Itinerary {
  const stops: [number, number][] = [[call.nodeId, 0]];
  for (const hop of way.hops) stops.push([hop.toNodeId, hop.connectionId]);
  const asked = way.exit === 'REQUEST_URI' ? outgoing.identities.destinationHost : undefined;
  return {
    stops,
    exit: way.exit,
    peerConnectionId: way.peerConnectionId,
    target: call.assigned || asked ? targetOf(call, asked) : undefined,
  };
}

/** What Policy Studio set, as far as it is well formed: its values come from users' properties. */
function targetOf({ assigned = {} }: Call, asked: string | undefined): Partial<Endpoint> | undefined {
  const target = {
    address: host.safeParse(assigned.DEST_IP_ADDR ?? asked).data,
    port: port.min(1).safeParse(Number(assigned.DEST_PORT)).data,
    transport: sipTransport.safeParse(assigned.DEST_PROTOCOL?.toUpperCase()).data,
  };
  const given = Object.entries(target).filter(([, value]) => value !== undefined);
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

const oneLine = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

function nameAddress(user: string, domain: string, displayName = ''): string {
  const name = displayName === '' ? '' : `"${oneLine(displayName).replace(/["\\]/g, '\\$&')}" `;
  const safeHost = host.safeParse(domain).data;
  return `${name}<${safeHost === undefined ? `tel:${escaped(user)}` : sipUri(escaped(user), { address: safeHost })}>`;
}

/** The headers that the call is to leave with, where routing changed them. `routed` is the call as the rules saw it. */
export function changedHeaders(
  incoming: Call,
  routed: Call,
  { outgoing: { identities, privacyHeader }, isEmergency }: Route,
): Header[] {
  const { sourceUser, sourceHost, destinationUser, destinationHost, assertedUser, preferredUser } =
    identities;
  const { P_ASSERTED_IDENTITY_HOST: assertedHost, P_ASSERTED_IDENTITY_DISPLAY_NAME: assertedName } =
    routed.assigned ?? {};
  const headers = routed.addedHeaders?.map(({ name, value }) => ({ name, value: oneLine(value) })) ?? [];
  const hostIn = (name: string): string =>
    identityIn(incoming.headers, name)?.host.replace(/^\[|\]$/g, '') || routed.sourceHost;
  // A call that is made private takes no name along.
  const nameIn = (name: string): string | undefined =>
    privacyHeader === null ? identityIn(incoming.headers, name)?.displayName : undefined;
  if (sourceUser !== incoming.sourceUser || sourceHost !== incoming.sourceHost)
    headers.push({ name: 'From', value: nameAddress(sourceUser, sourceHost) });
  if (destinationHost !== incoming.destinationHost)
    headers.push({ name: 'To', value: nameAddress(destinationUser, destinationHost) });
  if (assertedUser !== incoming.assertedUser || (assertedHost ?? assertedName) !== undefined)
    headers.push({
      name: 'P-Asserted-Identity',
      value: nameAddress(
        assertedUser ?? routed.sourceUser,
        assertedHost ?? hostIn('p-asserted-identity'),
        assertedName ?? nameIn('p-asserted-identity'),
      ),
    });
  if (preferredUser !== undefined && preferredUser !== incoming.preferredUser)
    headers.push({
      name: 'P-Preferred-Identity',
      value: nameAddress(preferredUser, hostIn('p-preferred-identity'), nameIn('p-preferred-identity')),
    });
  if (privacyHeader !== null) headers.push({ name: 'Privacy', value: privacyHeader });
  if (isEmergency) headers.push({ name: 'Priority', value: 'emergency' });
  return headers;
}

/** With `q` falling from 1, and the headers in the URI as RFC 3261's 19.1.5 has them. */
export function contactLine(uri: string, headers: readonly Header[], index: number): string {
  const query =
    headers.length === 0
      ? ''
      : `?${headers.map(({ name, value }) => `${escaped(name)}=${escaped(value)}`).join('&')}`;
  return `Contact: <${uri}${query}>;q=${index === 0 ? '1.0' : `0.${10 - index}`}`;
}
