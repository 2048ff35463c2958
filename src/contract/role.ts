import type { z } from 'zod';
import { enumeration } from './enumeration.ts';

export const role = enumeration({
  ADMIN: { code: 1, label: 'Administrator', spellings: ['ROLE_ADMIN'] },
  SECURITY_ADMIN: { code: 2, label: 'Security administrator', spellings: ['ROLE_SECURITY_ADMIN'] },
  DEVICE: 3,
  ROUTER: 4,
  MONITOR: { code: 5, spellings: ['ROLE_MONITOR'] },
  OPERATOR: { code: 6, spellings: ['ROLE_OPERATOR'] },
});
export type Role = z.output<typeof role>;

/** An operator's role, or that of a display link, the analytics user or a node's own credential, which no operator can have. */
export type CallerRole = Role | 'DISPLAY' | 'ANALYTICS' | 'NODE';
