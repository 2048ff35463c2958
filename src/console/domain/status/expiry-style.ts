import { TriangleAlert } from 'lucide-react';
import { EXPIRY_WARNING_DAYS } from '../../../contract/security/certificate.ts';
import { counted } from '../../../contract/wording.ts';
import type { StatusStyle } from '../../ui/display/status-icon.tsx';
import { AVAILABLE, UNAVAILABLE } from './status-styles.ts';

export function expiryStyle(end: string, now: number): StatusStyle {
  const daysLeft = Math.floor((Date.parse(end) - now) / 86_400_000);
  if (daysLeft < 0) return { ...UNAVAILABLE, word: 'Expired' };
  return daysLeft < EXPIRY_WARNING_DAYS
    ? { icon: TriangleAlert, colour: 'major', word: `${counted(daysLeft, 'day')} left` }
    : { ...AVAILABLE, word: 'Valid' };
}
