import type { Call } from './call.ts';
import { ASSERTED, hostIn, PREFERRED } from './identity-headers.ts';

/** RFC 3323's host for a caller who is not named. */
export const ANONYMOUS_HOST = 'anonymous.invalid';

/** What stacks put in place of a number. Normalization may have put a country code in front of it. */
const WITHHELD_USER =
  /^(?:\+?\d*(?:anonymous|restricted|unavailable|unknown|private|withheld|blocked)|\+?0*)$/i;

const isAnonymousHost = (host: string): boolean => host.toLowerCase() === ANONYMOUS_HOST;

export function isWithheld({ sourceUser, sourceHost }: Pick<Call, 'sourceUser' | 'sourceHost'>): boolean {
  return WITHHELD_USER.test(sourceUser) || (isAnonymousHost(sourceHost) && !/\d/.test(sourceUser));
}

/** The From that names the caller: its own, or else what the call asserts, or else prefers. Undefined if none does. */
export function revealedCaller(call: Call): { user: string; host: string } | undefined {
  const user = isWithheld(call)
    ? [call.assertedUser, call.preferredUser].find((one) => one !== undefined && !WITHHELD_USER.test(one))
    : call.sourceUser;
  if (user === undefined) return undefined;
  if (!isAnonymousHost(call.sourceHost)) return { user, host: call.sourceHost };
  const hosts = [
    call.assigned?.P_ASSERTED_IDENTITY_HOST ?? hostIn(call.headers, ASSERTED),
    hostIn(call.headers, PREFERRED),
    call.destinationHost,
  ];
  return { user, host: hosts.find((host) => host !== '' && !isAnonymousHost(host)) ?? '' };
}
