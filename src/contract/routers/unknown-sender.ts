import { z } from 'zod';
import { line, port, timestamp } from '../fields.ts';
import { operation } from '../operation.ts';

export const MOST_UNKNOWN_SENDERS = 50;

/** `port` is the one that it last sent from. */
export const unknownSender = z.object({
  address: line(64),
  port,
  count: z.int().min(0),
  lastSeenAt: timestamp,
});
export type UnknownSender = z.output<typeof unknownSender>;

export const listUnknownSenders = operation({
  method: 'GET',
  path: '/ext/unknownSenders',
  summary:
    'List the addresses whose SIP requests, call reports or traps were refused because no node has them or, for traps, for their credentials, the latest first',
  role: 'MONITOR',
  reply: z.array(unknownSender),
});
