import type { MatchedPart } from '../contract/alarms/event-template.ts';
import type { Call } from './call.ts';
import { canonicalName, identityIn } from './identity-headers.ts';

/** What an event template can find a user by. */
export type CallParts = Readonly<Record<MatchedPart, string>>;

export function partsOf({
  sourceUser,
  sourceHost,
  destinationUser,
  destinationHost,
  headers,
}: Call): CallParts {
  return {
    SRC_URI_NAME: identityIn(headers, 'from')?.displayName ?? '',
    SRC_URI_USER: sourceUser,
    SRC_URI_HOST: sourceHost,
    DST_URI_NAME: identityIn(headers, 'to')?.displayName ?? '',
    DST_URI_USER: destinationUser,
    DST_URI_HOST: destinationHost,
    SRC_IP_FROM_LYNC: headers.find(({ name }) => canonicalName(name) === 'ms-subnet')?.value ?? '',
  };
}
