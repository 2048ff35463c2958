/** Takes a journal entry back. */
import { undoEntry } from '../../../contract/safety/undo.ts';
import { handle } from '../../platform/http/handler.ts';
import type { Module } from '../../platform/module.ts';
import { undo } from './undo.ts';

export { isUndone } from './imported-sections.ts';
export { Rollback } from './roll-back.ts';
export { undo } from './undo.ts';

export function undoWorkflow(): Module {
  return {
    handlers: [
      handle(undoEntry, async ({ change, params, request }) => ({
        description: await change((current) => undo(current, params.id, request.caller?.role)),
      })),
    ],
  };
}
