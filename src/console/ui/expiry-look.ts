import { TriangleAlert } from 'lucide-react';
import { EXPIRY_WARNING_DAYS } from '../../contract/security/certificate.ts';
import { counted } from '../../contract/wording.ts';
import { AVAILABLE, UNAVAILABLE } from './looks.ts';
import type { Look } from './mark.tsx';

export function expiryLook(end: string, now: number): Look {
  const daysLeft = Math.floor((Date.parse(end) - now) / 86_400_000);
  if (daysLeft < 0) return { ...UNAVAILABLE, word: 'Expired' };
  return daysLeft < EXPIRY_WARNING_DAYS
    ? { icon: TriangleAlert, colour: 'major', word: `${counted(daysLeft, 'day')} left` }
    : { ...AVAILABLE, word: 'Valid' };
}
