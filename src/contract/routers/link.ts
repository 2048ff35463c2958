/** How a router and the configurator talk. The router makes every request. */
import { z } from 'zod';
import { id, name, port, text } from '../fields.ts';
import { fileBody, idParams, MEBIBYTE, operation } from '../operation.ts';
import { answerTimes } from './answer-times.ts';
import { routerProtocol, routerState } from './router.ts';
import { MOST_UNKNOWN_SENDERS, unknownSender } from './unknown-sender.ts';

export const link = { role: 'SECURITY_ADMIN', alsoFor: ['ROUTER'], isAlwaysServed: true } as const;

export const CHECK_IN_MS = 2000;

/** Of the updates' format, on the link and in the snapshot file. A new field or kind is a feature, and leaves this as it is. */
export const LINK_VERSION = 2;
export const FIRST_VERSION_WITH_EDITS = 2;

export const LONGEST_FAULT = 500;

const checkInBody = z.object({
  name,
  protocol: routerProtocol,
  port,
  sipPort: port,
  state: routerState,
  memory: z.int().min(0).max(100_000_000),
  answerTimes: answerTimes.optional(),
  /** What it understands beyond link version 1. */
  features: z.array(text(200)).max(2000).default([]),
  /** Why it cannot use what it was last sent. */
  fault: text(LONGEST_FAULT).optional(),
  unknownSenders: z.array(unknownSender).max(MOST_UNKNOWN_SENDERS).optional(),
});
export type CheckIn = z.output<typeof checkInBody>;

export const checkIn = operation({
  ...link,
  method: 'POST',
  path: '/ext/router/checkIn',
  summary: 'Say that a router is running. The first time, this adds it',
  body: checkInBody,
  /** With the configurator's published address, if it has one. */
  reply: z.object({ id, url: z.string().nullable() }),
});

export const followConfiguration = operation({
  ...link,
  method: 'GET',
  path: '/ext/router/configuration',
  summary: 'Get all that routing needs and then each change, as lines of JSON',
  /** The newest version that the router reads, and its features, separated by commas. */
  params: z.object({ version: id.default(1), features: text(16_000).default('') }),
});

export const uploadRecords = operation({
  ...link,
  method: 'POST',
  path: '/ext/router/{id}/records',
  summary: 'Hand over a batch of call records, as lines of JSON',
  params: idParams,
  body: fileBody,
  bodyLimit: 32 * MEBIBYTE,
});

export const SHARE_COUNTS_MS = 250;

export const sharedCounts = z.object({
  /** The last of this router's batches that the counts include. */
  batchKey: z.string(),
  /** Since 1970: the last second for which all routers have reported. */
  second: z.int(),
  /** For each limited element that has any: its key, its calls, and the calls that began in that second. */
  elements: z.array(z.tuple([z.int(), z.int(), z.int()])),
});
export type SharedCounts = z.output<typeof sharedCounts>;

export const getSharedCounts = operation({
  ...link,
  method: 'GET',
  path: '/ext/router/{id}/counts',
  summary: 'Get the calls of all routers that count against limits',
  params: idParams,
  reply: sharedCounts,
});

export const askLookup = operation({
  ...link,
  method: 'POST',
  path: '/ext/router/lookup',
  summary: "Ask a policy rule's web service about a call",
  body: z.object({ policyId: id, sourceUser: text(1000), destinationUser: text(1000) }),
  reply: z.unknown(),
});
