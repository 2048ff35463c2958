import type { Call, Route } from '../engine/call.ts';
import { readUri } from '../sip/address.ts';
import { userPartOf } from './contacts.ts';
import { numberParametersOf } from './sip-call.ts';

/** A SIP URI as its scheme, its user part if it has one, and the rest but for its headers. All can stand inside angle brackets. */
const PARTS = /^(sips?:)(?:([\w.!~*'()%&=+$,;/:#-]*)@)?([\w.!~*'()%&=+$;/:[\]-]+)(?:\?.*)?$/i;

/** For an action to the request URI: that URI, with the called number as routing left it. Undefined if a policy chose another place. */
export function onwardRequestUri(
  incoming: Call,
  { assigned = {} }: Call,
  { path, outgoing: { identities } }: Route,
): string | undefined {
  if (
    path.exit !== 'REQUEST_URI' ||
    (assigned.DEST_IP_ADDR ?? assigned.DEST_PORT ?? assigned.DEST_PROTOCOL ?? assigned.DEST_URI_HOST) !==
      undefined
  )
    return undefined;
  const [, scheme, user, rest] = PARTS.exec(incoming.requestUri ?? '') ?? [];
  if (scheme === undefined || rest === undefined) return undefined;
  if (incoming.requestType === 'REGISTER') return scheme + rest;
  // The number may have come from To, so it is compared with the URI's own.
  const own = readUri(incoming.requestUri ?? '');
  const isUnchanged =
    own?.user === identities.destinationUser && numberParametersOf(own) === identities.numberParameters;
  const written = isUnchanged ? user : userPartOf(identities);
  return `${scheme}${written ? `${written}@` : ''}${rest}`;
}
