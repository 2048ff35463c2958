import { getAction } from '../../contract/action.ts';
import { handle, type Handler } from '../http/handler.ts';

export const actionHandlers: Handler[] = [
  handle(getAction, async ({ actions, params, reply }) => {
    const action = await actions.get(params.id);
    if (action.state === 'RUNNING') reply.status(202);
    return action;
  }),
];
