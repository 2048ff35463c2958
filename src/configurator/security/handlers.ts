import { API_ROOT } from '../../contract/kinds.ts';
import { signIn, signOut } from '../../contract/security/sign-in.ts';
import { handle, type Handler } from '../http/handler.ts';
import { resourceHandlers } from '../resources/handlers.ts';
import { operatorStore } from './operators.ts';
import { SESSION_COOKIE, sessionLimits } from './sessions.ts';
import { journalSignIn } from './sign-in-journal.ts';

const cookie = { path: API_ROOT, httpOnly: true, sameSite: 'strict', secure: 'auto' } as const;

export const securityHandlers: Handler[] = [
  ...Object.values(resourceHandlers(operatorStore)),

  handle(signIn, async (exchange) => {
    const { gatekeeper, body, request, reply } = exchange;
    const { id, name, role } = await gatekeeper.checkPassword(body, request.ip);
    const token = await gatekeeper.sessions.start(id);
    await journalSignIn(exchange, 'SIGN_IN', { name, address: request.ip });
    reply.setCookie(SESSION_COOKIE, token, { ...cookie, maxAge: sessionLimits.sessionHours * 3600 });
    return { userName: name, role, ...sessionLimits, description: 'Signed in.' };
  }),

  handle(signOut, async (exchange) => {
    const { gatekeeper, request, reply, actor } = exchange;
    const token = request.cookies[SESSION_COOKIE];
    if (token === undefined) return;
    await gatekeeper.sessions.end(token);
    await journalSignIn(exchange, 'SIGN_OUT', actor);
    reply.clearCookie(SESSION_COOKIE, cookie);
  }),
];
