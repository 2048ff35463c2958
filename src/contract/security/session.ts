import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { id } from '../fields.ts';
import { idParams, operation } from '../operation.ts';
import { role } from '../role.ts';

export const signInMethod = enumeration({
  LOCAL: { code: 1, label: 'Local password' },
  DIRECTORY: { code: 2, label: 'LDAP or RADIUS' },
  OIDC: { code: 3, label: 'OpenID Connect' },
});
export type SignInMethod = z.output<typeof signInMethod>;

const session = z.object({
  id,
  name: z.string(),
  role,
  method: signInMethod,
  /** This and `userAgent` are empty for a session that began before they were kept. */
  address: z.string(),
  userAgent: z.string(),
  startedAt: z.string(),
  lastUsedAt: z.string(),
  /** It is the one that made this request. */
  isCurrent: z.boolean(),
});
export type Session = z.output<typeof session>;

export const listSessions = operation({
  method: 'GET',
  path: '/ext/session',
  summary: 'List who is signed in, the newest first',
  role: 'SECURITY_ADMIN',
  reply: z.array(session),
});

export const endSession = operation({
  method: 'DELETE',
  path: '/ext/session/{id}',
  summary: 'End a sign-in',
  role: 'SECURITY_ADMIN',
  params: idParams,
});
