import { endSession, listSessions } from '../../../contract/security/session.ts';
import { quoted } from '../../../contract/wording.ts';
import { deleteWhere } from '../../platform/database/rows.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import { Refusal } from '../../platform/refusal.ts';
import { SESSION_COOKIE, type Sessions } from './sessions.ts';

export function sessionHandlers(sessions: Sessions): Handler[] {
  return [
    handle(listSessions, ({ request }) => sessions.list(request.cookies[SESSION_COOKIE])),

    handle(endSession, async ({ change, params }) => {
      const session = (await sessions.list()).find(({ id }) => id === params.id);
      if (!session) throw new Refusal('notFound', 'That sign-in has already ended.');
      await change(async (current) => {
        await deleteWhere(current.db, 'signIn', 'id', session.id);
        const from = session.address && ` from ${session.address}`;
        current.headline = {
          action: 'END_SIGN_IN',
          description: `Ended the sign-in of ${quoted(session.name)}${from}`,
        };
        // Open streams then check their callers again, at every configurator.
        current.outdates('operator');
      });
    }),
  ];
}
