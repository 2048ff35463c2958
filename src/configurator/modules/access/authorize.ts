/** Decides whether a request may call an operation. */
import type { FastifyRequest } from 'fastify';
import { wallKindAt } from '../../../contract/alarms/shown-on-wall.ts';
import { labelOf } from '../../../contract/enumeration.ts';
import { mayCall, type Operation } from '../../../contract/operation.ts';
import { role } from '../../../contract/role.ts';
import { IDLE_HEADER } from '../../../contract/system.ts';
import { apiTokenIn, bearerIn } from '../../../credentials/api-token.ts';
import { basicCredentialsIn } from '../../../credentials/basic.ts';
import type { Caller } from '../../platform/http/caller.ts';
import { Refusal } from '../../platform/refusal.ts';
import type { Authenticator } from './authenticator.ts';
import { SESSION_COOKIE } from './sessions.ts';

export async function authorize(
  authenticator: Authenticator,
  request: FastifyRequest,
  operation: Operation,
): Promise<Caller | undefined> {
  if (isFromAnotherSite(request))
    throw new Refusal('forbidden', 'A page of another site may not call this API.');
  if (operation.role === 'ANYONE') return undefined;
  const caller = await identify(authenticator, request, {
    isActivity: request.headers[IDLE_HEADER] === undefined,
  });
  if (mayCall(caller.role, operation)) return caller;
  if (caller.role === 'DISPLAY') {
    // Without filters, which could be used to ask about the fields that are held back.
    if (operation.method === 'GET' && wallKindAt(operation.path) && !request.url.includes('?')) return caller;
    throw new Refusal('forbidden', 'A display link can read only what the wall shows.');
  }
  if (caller.role === 'ANALYTICS')
    throw new Refusal('forbidden', 'The analytics user can only stream calls, statistics and alarms.');
  if (caller.role === 'NODE')
    throw new Refusal('forbidden', 'A node’s own credential can only ask for routes and report calls.');
  const needed = labelOf(role, operation.role);
  throw new Refusal(
    'forbidden',
    `The role ${labelOf(role, caller.role)} may not do this. It takes the role ${needed}.`,
  );
}

export async function identify(
  authenticator: Authenticator,
  request: FastifyRequest,
  { isActivity }: { isActivity: boolean },
): Promise<Caller> {
  const apiToken = apiTokenIn(request.headers.authorization);
  if (apiToken !== undefined) return authenticator.checkApiToken(apiToken, request.ip);
  const credentials = basicCredentialsIn(request.headers.authorization);
  if (credentials) return authenticator.checkPassword(credentials, request.ip);
  const key = bearerIn(request.headers.authorization);
  if (key !== undefined) return authenticator.holderOf(key, request.ip);
  const token = request.cookies[SESSION_COOKIE];
  if (token === undefined)
    throw new Refusal('unauthorized', 'Sign in, or send a user name and password with HTTP Basic.');
  const operator = await authenticator.sessions.callerOf(token, isActivity);
  if (!operator) throw new Refusal('unauthorized', 'The sign-in has ended. Sign in again.');
  return operator;
}

/**
 * SameSite does not stop another port or subdomain, nor a password that the browser remembers. Browsers say where
 * a request comes from in Sec-Fetch-Site or, over plain HTTP, only in Origin and Referer.
 */
export function isFromAnotherSite({ headers, host }: FastifyRequest): boolean {
  const site = headers['sec-fetch-site'];
  if (site !== undefined) return site !== 'same-origin' && site !== 'none';
  const origin = headers.origin ?? headers.referer;
  return origin !== undefined && !(URL.canParse(origin) && new URL(origin).host === host);
}
