import { API_ROOT } from '../../../contract/kinds.ts';
import type { Role } from '../../../contract/role.ts';
import { updateCredentialAsOperator } from '../../../contract/security/credential.ts';
import type { SignInMethod } from '../../../contract/security/session.ts';
import { getPublishedAddress } from '../../../contract/security/settings.ts';
import { changeOwnPassword, signIn, signOut } from '../../../contract/security/sign-in.ts';
import { plainAddress } from '../../../sip/server.ts';
import type { Caller } from '../../platform/http/caller.ts';
import { handle, type Exchange, type Handler } from '../../platform/http/handler.ts';
import { invalid, Refusal } from '../../platform/refusal.ts';
import { resourceHandlers } from '../../platform/resources/handlers.ts';
import { settingsHandlers } from '../../platform/resources/settings.ts';
import { updateItem } from '../../platform/resources/store.ts';
import type { Authenticator } from './authenticator.ts';
import { certificateHandlers } from './certificates.ts';
import { credentialStore } from './credentials.ts';
import { operatorStore } from './operators.ts';
import { remoteSignInHandlers } from './remote-settings.ts';
import { SESSION_COOKIE, type SessionLimits } from './sessions.ts';
import { publishedUrl, securitySettingsStore } from './settings.ts';
import { journalSignIn } from './sign-in-journal.ts';

export const cookie = { path: API_ROOT, httpOnly: true, sameSite: 'strict', secure: 'auto' } as const;

const LONGEST_USER_AGENT = 300;

export async function startSession(
  { sessions }: Authenticator,
  { request, reply }: Exchange,
  caller: Caller & { readonly role: Role },
  method: SignInMethod,
): Promise<SessionLimits> {
  const limits = await sessions.limits();
  const userAgent = (request.headers['user-agent'] ?? '').slice(0, LONGEST_USER_AGENT);
  const token = await sessions.start(caller, { method, address: plainAddress(request.ip), userAgent });
  reply.setCookie(SESSION_COOKIE, token, {
    ...cookie,
    maxAge: limits.sessionHours * 3600,
  });
  return limits;
}

const credentialHandlers = resourceHandlers(credentialStore);

export function accessHandlers(authenticator: Authenticator): Handler[] {
  return [
    ...Object.values(resourceHandlers(operatorStore)),
    ...Object.values(credentialHandlers),
    { ...credentialHandlers.update, operation: updateCredentialAsOperator },
    ...settingsHandlers(securitySettingsStore),
    ...remoteSignInHandlers,
    ...certificateHandlers,

    handle(getPublishedAddress, async (request) => ({ url: await publishedUrl(request) })),

    handle(signIn, async (exchange) => {
      const { body, request } = exchange;
      const { role, ...caller } = await authenticator.checkPassword(body, request.ip);
      if (role === 'ANALYTICS' || role === 'DISPLAY')
        throw new Refusal('unauthorized', 'This user can only stream data, with HTTP Basic.');
      if (role === 'NODE')
        throw new Refusal('unauthorized', 'A node’s own credential cannot sign in to the console.');
      const method = caller.operatorId === undefined ? 'DIRECTORY' : 'LOCAL';
      const limits = await startSession(authenticator, exchange, { ...caller, role }, method);
      await journalSignIn(exchange, 'SIGN_IN', { name: caller.name, address: request.ip });
      return { userName: caller.name, role, ...limits, description: 'Signed in.' };
    }),

    handle(signOut, async (exchange) => {
      const { request, reply, actor } = exchange;
      const token = request.cookies[SESSION_COOKIE];
      if (token === undefined) return;
      await authenticator.sessions.end(token);
      await journalSignIn(exchange, 'SIGN_OUT', actor);
      reply.clearCookie(SESSION_COOKIE, cookie);
    }),

    handle(changeOwnPassword, async (exchange) => {
      const { request, body, actor } = exchange;
      const operatorId = request.caller?.operatorId;
      if (request.caller?.isApiToken) throw invalid([], 'An API token has no password.');
      if (operatorId === undefined)
        throw invalid([], 'Your password is kept by the directory that signed you in. Change it there.');
      if (
        !(await authenticator.isOwnPassword(
          { userName: actor.name, password: body.currentPassword },
          request.ip,
        ))
      )
        throw invalid(['currentPassword'], 'That is not your password.');
      const operator = await exchange.change((change) =>
        updateItem(change, operatorStore, operatorId, { password: body.password }),
      );
      // A new password ends each of the operator's sessions. This one goes on.
      if (request.cookies[SESSION_COOKIE] !== undefined)
        await startSession(authenticator, exchange, { ...operator, operatorId }, 'LOCAL');
    }),
  ];
}
