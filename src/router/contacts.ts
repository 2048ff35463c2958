/** Says a route in SIP: where the node that asks is to send the call next. */
import { pick } from '../contract/collections.ts';
import type { Header } from '../contract/routing/call-traits.ts';
import { ownTargetOf, type Target } from '../engine/actions/delivery.ts';
import type { Call, Path } from '../engine/call.ts';
import type { CalledNumber } from '../engine/number-parameters.ts';
import { bracketed, escaped } from '../sip/address.ts';
import { PATH_PARAMETER, signPath, type RemainingPath } from './remaining-path.ts';
import type { View } from './replica.ts';

export function sipUri(user: string, { address = '', port, transport }: Target): string {
  const start = user === '' ? 'sip:' : `sip:${user}@`;
  return `${start}${bracketed(address)}${port ? `:${port}` : ''}${transport === undefined ? '' : `;transport=${transport.toLowerCase()}`}`;
}

export function userPartOf({ destinationUser, numberParameters = '' }: CalledNumber): string {
  return escaped(destinationUser) + numberParameters;
}

/** Parameters after a number mean something only in a telephone number (RFC 3261, 19.1.6). */
function calledUri(called: CalledNumber, target: Target, trunkGroup = ''): string {
  const isPhone = called.numberParameters !== undefined && /^\+?[\d*#]+$/.test(called.destinationUser);
  return sipUri(userPartOf(called) + trunkGroup, target) + (isPhone ? ';user=phone' : '');
}

/** Undefined where that is a node with no routing interface, or a trunk that has been deleted. */
export function nextUri(
  view: View,
  remaining: RemainingPath,
  called: CalledNumber,
  now: number,
): string | undefined {
  const user = called.destinationUser;
  const { stops, exit, peerConnectionId, target } = remaining;
  const [here, next] = stops;
  if (next) {
    const endpoint = view.interfaces.endpointOf(...next);
    const path = signPath({ ...remaining, stops: stops.slice(1) }, user, view.signingKey, now);
    return endpoint && `${calledUri(called, endpoint)};${PATH_PARAMETER}=${path}`;
  }
  const trunk =
    peerConnectionId === null ? undefined : view.network.topology.peerConnections.get(peerConnectionId);
  if (exit === 'PEER_CONNECTION' && !trunk) return undefined;
  if (target?.uri !== undefined) return target.uri;
  const farEnd =
    target && trunk ? { ...pick(trunk, ['address', 'port', 'transport']), ...target } : (target ?? trunk);
  if (farEnd?.address) return calledUri(called, farEnd);
  // Only the node knows where this goes. The Contact is the node itself, with a mark that tells it not to ask again.
  const own = here && view.interfaces.endpointOn(here[0], trunk?.routingInterfaceId);
  const group =
    trunk && own && user !== '' ? `;tgrp=${escaped(trunk.name)};trunk-context=${escaped(own.address)}` : '';
  return own && `${calledUri(called, own, group)};x-exit=${trunk ? 'trunk' : 'node'}`;
}

export function remainingPathOf(call: Call, path: Path, uri: string | undefined): RemainingPath {
  const stops: [number, number][] = [[call.nodeId, 0]];
  for (const hop of path.hops) stops.push([hop.toNodeId, hop.connectionId]);
  const target = ownTargetOf(call, path);
  return {
    stops,
    exit: path.exit,
    peerConnectionId: path.peerConnectionId,
    target: uri === undefined ? target : { ...target, uri },
  };
}

/** With `q` falling from 1, and the headers in the URI as RFC 3261's 19.1.5 has them. */
export function contactLine(uri: string, headers: readonly Header[], index: number): string {
  const query =
    headers.length === 0
      ? ''
      : `?${headers.map(({ name, value }) => `${escaped(name)}=${escaped(value)}`).join('&')}`;
  return `Contact: <${uri}${query}>;q=${index === 0 ? '1.0' : `0.${10 - index}`}`;
}
