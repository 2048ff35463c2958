import { z } from 'zod';
import { id, kind } from './fields.ts';
import { operation } from './operation.ts';

export const getCapabilities = operation({
  method: 'GET',
  path: '/ext/capabilities',
  summary: "List Trunkline's own operations",
  role: 'MONITOR',
  reply: z.object({ version: z.string(), endpoints: z.array(z.string()) }),
});

export const getOpenApi = operation({
  method: 'GET',
  path: '/ext/openapi.json',
  summary: 'Get this document',
  role: 'MONITOR',
  reply: z.unknown(),
});

/** With an `item`, its new state; with only an `id`, it was deleted; with neither, read that kind again. */
const notice = z.object({ kind, id: id.optional(), item: z.unknown().optional() });
export type Notice = z.output<typeof notice>;

/** The data of each event. An empty list is a heartbeat. */
export const eventData = z.object({ changes: z.array(notice) });

export const HEARTBEAT_MS = 4000;

export const streamEvents = operation({
  method: 'GET',
  path: '/ext/events',
  summary: 'Follow changes as server-sent events',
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
