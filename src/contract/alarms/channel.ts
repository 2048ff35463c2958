import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { id, line, name, references, secret } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { idParams, operation } from '../operation.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { settings } from '../settings.ts';
import { derived, labelled, noted } from '../wire/notes.ts';

export const channelType = enumeration({
  EMAIL: { label: 'Mail' },
  SLACK: {},
  TEAMS: {},
  PAGERDUTY: { label: 'PagerDuty' },
  ALERTMANAGER: {},
  WEBHOOK: {},
});
export type ChannelType = z.output<typeof channelType>;

export const leastSeverity = enumeration({ CRITICAL: 5, MAJOR: 4, MINOR: 3, WARNING: 2, INDETERMINATE: 1 });

export const mailAddress = line(254).regex(
  /^[\w.!#$%&'*+/=?^`{|}~-]+@[a-z\d.-]+$/i,
  'Must be a mail address, such as noc@example.com.',
);

const fields = {
  name,
  type: channelType,
  enabled: z.boolean().default(true),
  minSeverity: labelled(leastSeverity.default('MAJOR'), 'Least severity'),
  /** Empty is every alarm, whether or not it has a node. */
  nodes: references('node'),
  text: labelled(line(255).default(''), 'Text to look for'),
  delaySeconds: labelled(z.int().min(0).max(86_400).default(30), 'Seconds of delay'),
  /** 0 is no reminder. */
  reminderMinutes: labelled(z.int().min(0).max(10_080).default(0), 'Minutes between reminders'),
  userName: line(255).default(''),
  from: labelled(z.literal('').or(mailAddress).default(''), 'Sender'),
  to: labelled(z.array(mailAddress).max(50).default([]), 'Recipients'),
};

const written = {
  ...fields,
  url: noted(line(2000).min(1).optional(), { secret: true, label: 'URL' }),
  password: secret.optional(),
  /** PagerDuty's routing key, or what a webhook is signed with. */
  key: secret.optional(),
};

export const channels = resource('channel', {
  item: itemOf(
    'channel',
    {
      ...fields,
      /** Why the last attempt failed, or empty. */
      fault: derived(z.string().default('')),
      lastSentAt: derived(z.string().nullable().default(null)),
      waiting: derived(z.int().default(0)),
    },
    [],
  ),
  draft: z.object(written),
  changes: changesTo(written),
  filters: { ...idFilter, name: textFilter, type: channelType },
});
export type Channel = z.output<typeof channels.item>;

export const testChannel = operation({
  method: 'POST',
  path: '/ext/channel/{id}/test',
  summary: 'Send a test through one channel',
  role: 'ADMIN',
  params: idParams,
  reply: z.object({ isSent: z.boolean(), description: z.string() }),
});

const delivery = z.object({
  id,
  title: z.string(),
  state: enumeration({ WAITING: {}, SENT: {}, FAILED: {} }),
  createdAt: z.string(),
  attempts: z.int(),
  nextAttemptAt: z.string().nullable(),
  /** What came of the last attempt. */
  result: z.string(),
});
export type Delivery = z.output<typeof delivery>;

export const listDeliveries = operation({
  method: 'GET',
  path: '/ext/channel/{id}/deliveries',
  summary: 'List the latest messages of one channel, the newest first',
  role: 'MONITOR',
  params: idParams,
  reply: z.array(delivery),
});

export const consoleUrl = line(255).refine(
  (value) => value === '' || (/^https?:\/\/[^\s?#@]+$/.test(value) && z.url().safeParse(value).success),
  'Must be an address such as https://trunkline.example.com.',
);

export const notificationSettings = settings('notificationSettings', {
  consoleUrl: labelled(consoleUrl.default(''), 'Address of the console'),
});
