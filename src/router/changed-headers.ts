/** The headers that a call is to leave with, where routing changed them. */
import { host } from '../contract/fields.ts';
import type { Header } from '../contract/routing/call-traits.ts';
import type { Call, Route } from '../engine/call.ts';
import { ASSERTED, DIVERSION, hostIn, identityIn, PREFERRED } from '../engine/identity-headers.ts';
import { isWithheld } from '../engine/withheld-caller.ts';
import { escaped } from '../sip/address.ts';
import { sipUri } from './contacts.ts';

const oneLine = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

function nameAddress(user: string, domain: string, displayName = ''): string {
  const name = displayName === '' ? '' : `"${oneLine(displayName).replace(/["\\]/g, '\\$&')}" `;
  const safeHost = host.safeParse(domain).data;
  return `${name}<${safeHost === undefined ? `tel:${escaped(user)}` : sipUri(escaped(user), { address: safeHost })}>`;
}

/** `routed` is the call as the rules saw it. */
export function changedHeaders(incoming: Call, routed: Call, { outgoing, isEmergency }: Route): Header[] {
  const { identities, privacyHeader } = outgoing;
  const { sourceUser, sourceHost, destinationUser, destinationHost, assertedUser, preferredUser } =
    identities;
  const {
    P_ASSERTED_IDENTITY_HOST: assertedHost,
    P_ASSERTED_IDENTITY_DISPLAY_NAME: assertedName,
    SOURCE_URI_USER: substitute = incoming.sourceUser,
  } = routed.assigned ?? {};
  const headers = routed.addedHeaders?.map(({ name, value }) => ({ name, value: oneLine(value) })) ?? [];
  const hostOf = (header: string): string => hostIn(incoming.headers, header) || routed.sourceHost;
  // A name would give away a caller who is hidden, or whose number a policy has replaced.
  const isMasked = (): boolean => isWithheld(identities) || substitute !== incoming.sourceUser;
  const nameIn = (header: string): string | undefined =>
    isMasked() ? undefined : identityIn(incoming.headers, header)?.displayName;

  if (
    sourceUser !== incoming.sourceUser ||
    sourceHost !== incoming.sourceHost ||
    hidesOnlyName(incoming, outgoing)
  )
    headers.push({
      name: 'From',
      value: nameAddress(sourceUser, sourceHost, nameIn(isWithheld(incoming) ? ASSERTED : 'from')),
    });
  if (destinationHost !== incoming.destinationHost)
    headers.push({ name: 'To', value: nameAddress(destinationUser, destinationHost) });
  if (assertedUser !== incoming.assertedUser || (assertedHost ?? assertedName) !== undefined)
    headers.push({
      name: 'P-Asserted-Identity',
      value: nameAddress(
        assertedUser ?? routed.sourceUser,
        assertedHost ?? hostOf(ASSERTED),
        assertedName ?? nameIn(ASSERTED),
      ),
    });
  if (preferredUser !== undefined && preferredUser !== incoming.preferredUser)
    headers.push({
      name: 'P-Preferred-Identity',
      value: nameAddress(preferredUser, hostOf(PREFERRED), nameIn(PREFERRED)),
    });
  const diversion = changedDiversion(incoming, identities.divertingUser);
  if (diversion !== undefined) headers.push({ name: 'Diversion', value: diversion });
  if (privacyHeader !== null) headers.push({ name: 'Privacy', value: privacyHeader });
  if (isEmergency) headers.push({ name: 'Priority', value: 'emergency' });
  return headers;
}

/** A From may come with an anonymous address and the caller's real name. */
function hidesOnlyName(incoming: Call, { privacyHeader, identities }: Route['outgoing']): boolean {
  return (
    privacyHeader === 'id' &&
    isWithheld(identities) &&
    Boolean(identityIn(incoming.headers, 'from')?.displayName)
  );
}

/** All of the call's diversions in one header, since it replaces them all. Only the first one's number changes. */
function changedDiversion({ headers }: Call, user: string | undefined): string | undefined {
  if (user === undefined || user === identityIn(headers, DIVERSION)?.user) return undefined;
  const all = headers.filter(({ name }) => name === DIVERSION).map(({ value }) => oneLine(value));
  return all.join(', ').replace(/(<(?:sips?|tel):)[^@;>]*/i, (_, start: string) => start + escaped(user));
}
