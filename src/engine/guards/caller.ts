import { comparable } from '../../contract/identity/dialable.ts';
import { ANONYMOUS_CALLER, LONGEST_CALLER } from '../../contract/limits/guard-callers.ts';
import { clippedLine } from '../../contract/wording.ts';
import type { Call } from '../call.ts';
import type { Network } from '../network.ts';
import { normalizeIncoming } from '../rewriting.ts';
import { revealedCaller } from '../withheld-caller.ts';

const PLAIN_NUMBER = /^\+?\d{1,30}$/;

/** Whom a guard counts a call for, in one spelling. `call` is as the rules see it. */
export function callerOf(network: Network, call: Call): string {
  const user = revealedCaller(call)?.user;
  if (user === undefined) return ANONYMOUS_CALLER;
  // An asserted number has not been normalized.
  const number =
    user === call.sourceUser
      ? user
      : normalizeIncoming(network, { ...call, sourceUser: user }).call.sourceUser;
  const spelt = PLAIN_NUMBER.test(number)
    ? number
    : clippedLine(comparable(number.replace(/;.*/s, ''), true), LONGEST_CALLER);
  // Joining makes a string of its own. A slice would keep the whole request alive for as long as the caller is counted.
  return spelt.split('').join('') || ANONYMOUS_CALLER;
}
