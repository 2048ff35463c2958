import { z } from 'zod';
import { id, name, references, timestamp } from '../fields.ts';
import { editableKinds } from '../kinds.ts';
import { idParams, MEBIBYTE, operation } from '../operation.ts';

export const MOST_REPLAYED = 10_000;
export const MOST_STEPS = 10_000;

export const callChanges = ['LOST', 'CHANGED', 'GAINED', 'FALLBACK'] as const;
export type CallChange = (typeof callChanges)[number];

export const impact = z.object({
  replayed: z.int(),
  /** Calls that had a route and would have none. */
  lost: z.int(),
  /** Calls whose first route, or the numbers on it, would differ. */
  changed: z.int(),
  gained: z.int(),
  /** Calls of which only the later routes would differ. */
  fallbacks: z.int(),
  /** Some of them, the worst first. */
  calls: z.array(
    z.object({
      sessionKey: z.string(),
      change: z.enum(callChanges),
      source: z.string(),
      destination: z.string(),
      before: z.string(),
      after: z.string(),
    }),
  ),
  /** Saved calls that go as expected now, and would not. */
  broken: z.array(z.object({ id, name: z.string(), problem: z.string() })),
});
export type Impact = z.output<typeof impact>;

/** With a body and no id it creates, with both it updates, and with only an id it deletes. A body is as that request would send it. */
const step = z.object({
  kind: z.enum(editableKinds),
  id: id.optional(),
  body: z.unknown().optional(),
  /** As `If-Match`: the step is refused if its item no longer has this ETag. */
  version: z.string().max(200).optional(),
});
export type PreviewStep = z.output<typeof step>;

export const stepList = z.array(step).min(1).max(MOST_STEPS);

export const previewChange = operation({
  method: 'POST',
  path: '/ext/preview',
  summary: 'Replay recent calls against the network as some changes would leave it, without making them',
  role: 'OPERATOR',
  body: z.object({ steps: stepList }),
  bodyLimit: 16 * MEBIBYTE,
  reply: impact,
});

export const getImpactOfEntry = operation({
  method: 'GET',
  path: '/ext/journal/{id}/impact',
  summary: 'Replay recent calls without a change that has been made, and with it',
  role: 'OPERATOR',
  params: idParams,
  reply: impact,
});

export const plannedWindow = z.object({
  /** Of the stored window that this one would replace. */
  id: id.optional(),
  name: name.default('New'),
  /** Other windows that are under way then count too. Without it, now. */
  at: timestamp.nullable().default(null),
  nodeIds: references('node'),
  peerConnectionIds: references('peerConnection'),
});

export const previewWindow = operation({
  method: 'POST',
  path: '/ext/maintenance/preview',
  summary: 'Replay recent and saved calls as if a maintenance window that locks were under way',
  role: 'OPERATOR',
  body: plannedWindow,
  reply: impact,
});

const weakPoint = z.object({
  kind: z.enum(['node', 'connection', 'peerConnection']),
  id,
  calls: z.int(),
  savedCalls: z.int(),
});
export type WeakPoint = z.output<typeof weakPoint>;

export const listWeakPoints = operation({
  method: 'GET',
  path: '/ext/routing/weakPoints',
  summary: 'List what would, if it alone were lost, leave recent or saved calls with no route',
  role: 'MONITOR',
  reply: z.array(weakPoint),
});
