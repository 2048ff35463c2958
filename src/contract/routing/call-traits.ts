/** What a call has beside its addresses: a rule sets conditions on these, and a test gives them. */
import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { flag, line } from '../fields.ts';
import { inWords, noted } from '../wire/notes.ts';
import { inSentenceCase } from '../wording.ts';

export const triggerLabels = {
  onInitial: 'A new call',
  onRedirect: 'A redirect (3xx)',
  onRefer: 'A transfer (REFER)',
  onBrokenConnection: 'A broken connection',
  onFax: 'A fax being rerouted',
};
export type Trigger = keyof typeof triggerLabels;
export const triggers = Object.keys(triggerLabels) as Trigger[];

const trigger = (key: Trigger, wireName: string): typeof flag =>
  noted(flag, { names: [wireName], label: triggerLabels[key] });

export const triggerFields = {
  onInitial: trigger('onInitial', 'isTriggerInitialOnly'),
  onRedirect: trigger('onRedirect', 'isTrigger3xx'),
  onRefer: trigger('onRefer', 'isTriggerRefer'),
  onBrokenConnection: trigger('onBrokenConnection', 'isTriggerBrokenConnection'),
  onFax: trigger('onFax', 'isTriggerFaxRerouting'),
};

export const requestType = enumeration({ CALL: 0, REGISTER: { code: 1, label: 'Registration' } });
export type RequestType = z.output<typeof requestType>;

const header = z.object({
  name: line(100)
    .min(1, { abort: true })
    .regex(/^[\w.!%*+`'~-]*$/, 'Must be a header’s name alone, such as Contact.'),
  value: line(1000).min(1),
});
export type Header = z.output<typeof header>;

export const headers = z
  .array(inWords(header, ({ name, value }) => `${name}: ${value}`))
  .max(20)
  .default([]);

/** The guide's call set-up fields, but for those that hold credentials: a rule would show them to every reader. */
export const tagName = enumeration({
  TAG_1: 12,
  TAG_2: 13,
  TAG_3: 14,
  SOURCE_URI_USER: 0,
  SOURCE_URI_HOST: 1,
  DEST_URI_USER: { code: 2, label: 'Destination URI user' },
  DEST_URI_HOST: { code: 3, label: 'Destination URI host' },
  DEST_IP_ADDR: { code: 4, label: 'Destination address' },
  DEST_PORT: { code: 5, label: 'Destination port' },
  DEST_PROTOCOL: { code: 6, label: 'Destination protocol' },
  USER_CREDENTIALS_USER_NAME: { code: 7, label: 'Authenticated user' },
  P_ASSERTED_IDENTITY_DISPLAY_NAME: { code: 9, label: 'Asserted display name' },
  P_ASSERTED_IDENTITY_USER: { code: 10, label: 'Asserted user' },
  P_ASSERTED_IDENTITY_HOST: { code: 11, label: 'Asserted host' },
});
export type TagName = z.output<typeof tagName>;

const tag = z.object({ tag: tagName, value: noted(line(255).min(1), { numeral: true }) });
export type Tag = z.output<typeof tag>;

export const tags = z
  .array(inWords(tag, (one) => `${inSentenceCase(one.tag)} = ${one.value}`))
  .max(20)
  .default([]);

export const privacy = enumeration({
  TRANSPARENT: { label: 'Leave as it is' },
  TRANSPARENT_WITH_PRIVACY_ID: { label: 'Ask for privacy' },
  ANONYMOUS_CALLER: { label: 'Hide the caller' },
  IDENTIFY_CALLER: { label: 'Reveal the caller' },
});
export type Privacy = z.output<typeof privacy>;
