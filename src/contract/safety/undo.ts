import { z } from 'zod';
import { idParams, operation } from '../operation.ts';

/** The answer to a write names its journal entry in this header. */
export const ENTRY_HEADER = 'x-journal-entry';

export const undoEntry = operation({
  method: 'POST',
  path: '/ext/journal/{id}/undo',
  summary: 'Take a change back, wholly or not at all',
  role: 'OPERATOR',
  params: idParams,
  reply: z.object({ description: z.string() }),
});
