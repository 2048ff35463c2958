import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { line, name, optionalReference, text } from '../fields.ts';
import { pathOf } from '../kinds.ts';
import { operation } from '../operation.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { labelled, noted, wire, withWireOnlyFields } from '../wire/notes.ts';

export const matchedPart = enumeration({
  SRC_URI_NAME: { code: 0, label: 'Caller’s display name' },
  SRC_URI_USER: { code: 1, label: 'Calling number' },
  SRC_URI_HOST: { code: 2, label: 'Calling host' },
  DST_URI_NAME: { code: 3, label: 'Called display name' },
  DST_URI_USER: { code: 4, label: 'Called number' },
  DST_URI_HOST: { code: 5, label: 'Called host' },
  SRC_IP_FROM_LYNC: { code: 6, label: 'Caller’s subnet (ms-subnet header)' },
});
export type MatchedPart = z.output<typeof matchedPart>;

export const matchingMethod = enumeration({
  FULL: { code: 0, label: 'Is' },
  CONTAINS: { code: 1, label: 'Contains, or is part of' },
  NETWORK_MASK: { code: 2, label: 'Is in the subnet of' },
});

export const RULE_MATCH = { eventType: 15, name: 'Routing Rule Match' } as const;

const lookup = z.object({
  part: wire(matchedPart.default('SRC_URI_USER'), 'matchingProperty'),
  method: wire(matchingMethod.default('FULL'), 'matchingMethod'),
  propertyId: wire(optionalReference('property'), 'matchedProperty'),
  /** Text in which `{Building}` stands for that property of the user who was found. */
  template: text(1000).default(''),
});
export type EventLookup = z.output<typeof lookup>;

const fields = {
  name: wire(name.default(RULE_MATCH.name), 'eventName'),
  isEnabled: labelled(z.boolean().default(true), 'On'),
  ...lookup.shape,
};

/** The guide's "additional info": what the event of a matching rule says about the caller. */
export const eventTemplates = resource('eventTemplate', {
  item: withWireOnlyFields(itemOf('eventTemplate', fields), {
    eventType: { schema: z.int(), of: () => RULE_MATCH.eventType },
  }),
  draft: z.object(fields),
  changes: changesTo(fields),
  filters: { ...idFilter, isEnabled: z.boolean() },
});
export type EventTemplate = z.output<typeof eventTemplates.item>;

export const PLACEHOLDER = /\{([^{}]+)\}/g;

export const testEventTemplate = operation({
  method: 'PUT',
  path: `${pathOf('eventTemplate')}/test`,
  summary: 'Fill a template from the user that a value finds',
  role: 'MONITOR',
  body: lookup.extend({ testValue: noted(line(255).min(1), { numeral: true }) }),
  reply: z.object({ result: z.string(), userName: z.string().nullable() }),
});
