import { z } from 'zod';
import { id, kind, text } from './fields.ts';
import { listEdit } from './list-edits.ts';
import { operation } from './operation.ts';

export const getCapabilities = operation({
  method: 'GET',
  path: '/ext/capabilities',
  summary: "List Trunkline's own operations",
  alsoFor: ['DISPLAY'],
  role: 'MONITOR',
  reply: z.object({
    version: z.string(),
    /** It differs whenever the console's files do. */
    build: z.string().default(''),
    endpoints: z.array(z.string()),
  }),
});

export const getOpenApi = operation({
  method: 'GET',
  path: '/ext/openapi.json',
  summary: 'Get this document',
  role: 'MONITOR',
  reply: z.unknown(),
});

/** With an `item`, its new state; with only an `id`, it was deleted; with neither, read that kind again. */
const notice = z.object({
  kind: kind.or(z.literal('plan')),
  id: id.optional(),
  item: z.unknown().optional(),
  /** An item with its long lists left empty, and their edits. A reader that ignores this reads the kind again. */
  edit: z.object({ id, item: z.unknown(), lists: z.array(listEdit) }).optional(),
});
export type Notice = z.output<typeof notice>;

/** The data of each event. An empty list is a heartbeat. */
export const eventData = z.object({ changes: z.array(notice) });

export const HEARTBEAT_MS = 4000;

export const streamEvents = operation({
  method: 'GET',
  path: '/ext/events',
  summary: 'Follow changes as server-sent events',
  alsoFor: ['DISPLAY'],
  role: 'MONITOR',
});

export const getSample = operation({
  method: 'GET',
  path: '/ext/sample',
  summary: 'Ask whether the sample network is loaded',
  role: 'MONITOR',
  reply: z.object({ loaded: z.boolean() }),
});

export const removeSample = operation({
  method: 'DELETE',
  path: '/ext/sample',
  summary: 'Remove the sample network',
  role: 'ADMIN',
});

export const LONGEST_CLIENT_MESSAGE = 10_000;

export const logClientError = operation({
  method: 'POST',
  path: '/logging/client',
  summary: "Write a browser's error to the server's log of them",
  role: 'MONITOR',
  alsoFor: ['DISPLAY'],
  status: 201,
  body: z.object({ message: text(LONGEST_CLIENT_MESSAGE).min(1) }),
});

/** A page sends it while nobody is using it, so that its refreshing does not keep a session alive. */
export const IDLE_HEADER = 'x-idle';
