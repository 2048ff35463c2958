import { z } from 'zod';
import type { Identified } from './collections.ts';
import { enumeration } from './enumeration.ts';
import { id } from './fields.ts';
import { API_ROOT } from './kinds.ts';
import { idParams, operation } from './operation.ts';
import { added, withWireOnlyFields } from './wire/notes.ts';

const path = '/action/status';

export function urlOfAction(action: Identified): string {
  return `${API_ROOT}${path}/${action.id}`;
}

export const startedAction = withWireOnlyFields(z.object({ id }), {
  url: { schema: z.string(), of: urlOfAction },
});

const action = z.object({
  id,
  state: enumeration({ RUNNING: {}, DONE: {}, FAILED: {} }),
  description: z.string(),
  /** From 0 to 100. */
  progress: added(z.int().default(0)),
  error: added(z.string().optional()),
});
export type Action = z.output<typeof action>;

export const getAction = operation({
  method: 'GET',
  path: `${path}/{id}`,
  summary: 'Get the state of long work: 202 while it runs, then 200',
  role: 'MONITOR',
  params: idParams,
  reply: action,
});
