/** Single sign-on with OpenID Connect. */
import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { flag, line, secret, text } from '../fields.ts';
import { pathOf } from '../kinds.ts';
import { operation } from '../operation.ts';
import { changesToSettings, settings } from '../settings.ts';
import { labelled, noted } from '../wire/notes.ts';
import { signedIn } from './sign-in.ts';

/** From the lowest to the highest. */
export const mappedRole = enumeration({
  MONITOR: {},
  OPERATOR: {},
  ADMIN: { label: 'Administrator' },
  SECURITY_ADMIN: { label: 'Security administrator' },
});
export type MappedRole = z.output<typeof mappedRole>;

export function isLoopback({ hostname }: URL): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

function isIssuer(value: string): boolean {
  if (!URL.canParse(value) || /[?#]/.test(value)) return false;
  const url = new URL(value);
  const isSafe = url.protocol === 'https:' || (url.protocol === 'http:' && isLoopback(url));
  return isSafe && url.username === '' && url.password === '';
}

const fields = {
  isEnabled: noted(flag, { names: ['enabled'], label: 'On' }),
  issuer: line(1000)
    .refine(
      (value) => value === '' || isIssuer(value),
      'Must be an https:// address without a query or a password. Plain http:// is only for a loopback address.',
    )
    .refine((value) => !value.includes('/.well-known/'), 'Leave out /.well-known/ and what follows it.')
    .default(''),
  clientId: labelled(line(256).default(''), 'Client ID'),
  clientSecret: secret.optional(),
  roleClaim: line(256).min(1).default('roles'),
  roles: z
    .array(z.object({ value: line(1000).min(1), role: mappedRole }))
    .max(200)
    .default([]),
};

export const oidcSignIn = settings('oidcSignIn', fields);
export type OidcSignIn = z.output<typeof oidcSignIn.item>;

const path = pathOf('oidcSignIn');

export const testOidcSignIn = operation({
  method: 'PUT',
  path: `${path}/test`,
  summary: 'Try the provider, its keys, and the client’s ID and secret',
  role: 'SECURITY_ADMIN',
  body: changesToSettings(fields),
  reply: z.object({ description: z.string() }),
});

const refusedSignIn = z.object({
  refusedAt: z.string(),
  userName: z.string(),
  reason: z.string(),
  roleClaim: z.string(),
  values: z.array(z.string()),
  /** The names of all the claims that the provider sent. */
  claimNames: z.array(z.string()),
});
export type RefusedSignIn = z.output<typeof refusedSignIn>;

export const getLastOidcRefusal = operation({
  method: 'GET',
  path: `${path}/lastRefusal`,
  summary: 'Get the claim values of the last person who was given no role',
  role: 'SECURITY_ADMIN',
  reply: z.object({ refusal: refusedSignIn.nullable() }),
});

const origin = line(300).refine(
  (value) => /^https?:/.test(value) && URL.canParse(value) && new URL(value).origin === value,
  'Must be the start of the console’s address, such as https://trunkline.example.com.',
);

export const startOidcSignIn = operation({
  method: 'POST',
  path: `${path}/start`,
  summary: 'Begin a single sign-on, and get the provider’s address to go to',
  role: 'ANYONE',
  /** With `forcesLogin`, the provider is to ask who it is even if it already knows. */
  body: z.object({ origin, forcesLogin: flag }),
  reply: z.object({ url: z.string() }),
});

export const finishOidcSignIn = operation({
  method: 'POST',
  path: `${path}/finish`,
  summary: 'Check the query that the provider sent the browser back with, and start a session',
  role: 'ANYONE',
  body: z.object({ query: noted(text(16_000), { secret: true }) }),
  reply: signedIn,
});
