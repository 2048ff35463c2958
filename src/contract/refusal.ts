import { z } from 'zod';
import { namedReference } from './fields.ts';
import { difference } from './journal.ts';
import { added, wire } from './wire/notes.ts';

export const refusalStatuses = {
  invalid: 409,
  notFound: 409,
  duplicate: 409,
  inUse: 409,
  notLocked: 409,
  stale: 409,
  busy: 409,
  unauthorized: 401,
  forbidden: 403,
  unknownPath: 404,
  tooLarge: 413,
  tooManyRequests: 429,
  internal: 500,
  upstream: 502,
  diskFull: 507,
} as const;

export type RefusalCode = keyof typeof refusalStatuses;

/** The items that block the change, so that the console can link to them. */
const blockers = added(z.array(namedReference).optional());

const recentEdit = z.object({
  operator: z.string(),
  createdAt: z.string(),
  differences: z.array(difference),
});
export type RecentEdit = z.output<typeof recentEdit>;

export const refusalBody = z.object({
  code: z.string(),
  description: z.string(),
  field: z.string().optional(),
  blockers,
  /** With `stale`: who has changed what since the version that the request named. */
  edits: added(z.array(recentEdit).optional()),
});

const itemResult = z.object({ id: z.int(), status: z.int(), description: z.string(), blockers });
export type ItemResult = z.output<typeof itemResult>;

export const multiStatus = z.object({ results: wire(z.array(itemResult), 'multiStatusJsonList') });
export type MultiStatus = z.output<typeof multiStatus>;
