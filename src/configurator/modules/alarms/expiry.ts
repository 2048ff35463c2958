import { EXPIRY_WARNING_DAYS } from '../../../contract/security/certificate.ts';
import type { Fault } from './faults.ts';

/** Undefined while the end is far off. `what` starts a sentence. */
export function expiryFault(
  noun: string,
  source: string,
  what: string,
  end: string,
  now: number,
): Fault | undefined {
  const daysLeft = (Date.parse(end) - now) / 86_400_000;
  if (daysLeft > EXPIRY_WARNING_DAYS) return undefined;
  const hasExpired = daysLeft < 0;
  return {
    source,
    name: `${noun} ${hasExpired ? 'has expired' : 'expires soon'}`,
    severity: hasExpired ? 'MAJOR' : 'WARNING',
    type: 'SECURITY_SERVICE_OR_MECHANISM_VIOLATION',
    probableCause: 'KEY_EXPIRED',
    description: `${what} ${hasExpired ? 'ended' : 'ends'} on ${end.slice(0, 10)}.`,
  };
}
