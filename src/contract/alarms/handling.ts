/** Acknowledging or shelving many alarms as one change. */
import { z } from 'zod';
import { id, text, timestamp } from '../fields.ts';
import { MEBIBYTE, operation } from '../operation.ts';

export const MOST_HANDLED = 100_000;

const chosen = {
  /** Those that have cleared meanwhile are passed over. */
  ids: z.array(id).max(MOST_HANDLED).optional(),
  /** In place of `ids`: as the list of active alarms takes it. Empty is all. */
  filter: text(2000).optional(),
  note: text(1000).trim().optional(),
};

const many = {
  method: 'POST',
  role: 'OPERATOR',
  bodyLimit: 2 * MEBIBYTE,
  reply: z.object({ count: z.int() }),
} as const;

export const acknowledgeAlarms = operation({
  ...many,
  path: '/ext/alarms/acknowledge',
  summary: 'Acknowledge many alarms, or take that back, as one change',
  body: z.object({ ...chosen, isAcknowledged: z.boolean().default(true) }),
});

export const shelveAlarms = operation({
  ...many,
  path: '/ext/alarms/shelve',
  summary: 'Shelve many alarms, or with null take them off the shelf, as one change',
  body: z.object({ ...chosen, shelvedUntil: timestamp.nullable() }),
});
