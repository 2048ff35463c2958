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
