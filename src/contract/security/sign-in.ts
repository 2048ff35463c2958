import { z } from 'zod';
import { secret, text } from '../fields.ts';
import { operation } from '../operation.ts';
import { role } from '../role.ts';
import { labelled, noted, wire } from '../wire/notes.ts';

export const credentials = z.object({
  userName: text(256),
  password: noted(text(256), { secret: true }),
});
export type Credentials = z.output<typeof credentials>;

export const signedIn = z.object({
  userName: z.string(),
  role,
  sessionHours: wire(z.int(), 'sessionTimeout'),
  inactivityMinutes: wire(z.int(), 'inactivityPeriod'),
  description: z.string().default(''),
});
export type SignedIn = z.output<typeof signedIn>;

export const signIn = operation({
  method: 'POST',
  path: '/login',
  summary: 'Check a password and start a session',
  role: 'ANYONE',
  body: credentials,
  reply: signedIn,
});

export const signOut = operation({
  method: 'POST',
  path: '/logout',
  summary: 'End the session',
  role: 'MONITOR',
});

export const passwordChange = z.object({
  currentPassword: secret,
  password: labelled(secret, 'New password'),
});

export const changeOwnPassword = operation({
  method: 'PUT',
  path: '/ext/password',
  summary: 'Change the password of whoever calls, and end their other sessions',
  role: 'MONITOR',
  body: passwordChange,
});

/** The console's page that leads to the OpenID Connect provider, and that the provider leads back to. */
export const SINGLE_SIGN_ON_PAGE = '/login/sso';

/** Kept apart from oidc.ts, which would add to the sign-in page's download. */
export const getOidcOffer = operation({
  method: 'GET',
  path: '/ext/oidc/offer',
  summary: 'Tell whether single sign-on is on',
  role: 'ANYONE',
  reply: z.object({ isEnabled: wire(z.boolean(), 'enabled') }),
});
