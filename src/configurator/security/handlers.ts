import { API_ROOT } from '../../contract/kinds.ts';
import { signIn, signOut } from '../../contract/security/sign-in.ts';
import { handle, type Handler } from '../http/handler.ts';
import { resourceHandlers } from '../resources/handlers.ts';
import { operatorStore } from './operators.ts';
import { SESSION_COOKIE, sessionLimits } from './sessions.ts';

const cookie = { path: API_ROOT, httpOnly: true, sameSite: 'strict', secure: 'auto' } as const;

export const securityHandlers: Handler[] = [
  ...Object.values(resourceHandlers(operatorStore)),

  handle(signIn, async ({ gatekeeper, body, request, reply }) => {
    const { id, name, role } = await gatekeeper.checkPassword(body, request.ip);
    const token = await gatekeeper.sessions.start(id);
    reply.setCookie(SESSION_COOKIE, token, { ...cookie, maxAge: sessionLimits.sessionHours * 3600 });
    return { userName: name, role, ...sessionLimits, description: 'Signed in.' };
  }),

  handle(signOut, async ({ gatekeeper, request, reply }) => {
    const token = request.cookies[SESSION_COOKIE];
    if (token !== undefined) await gatekeeper.sessions.end(token);
    reply.clearCookie(SESSION_COOKIE, cookie);
  }),
];
