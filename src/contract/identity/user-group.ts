import { z } from 'zod';
import { enumeration, labelOf } from '../enumeration.ts';
import { name, text } from '../fields.ts';
import { pathOf } from '../kinds.ts';
import { textFilter } from '../list-query.ts';
import { operation } from '../operation.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { added, derived, inWords, noted, wire } from '../wire/notes.ts';
import { listed, quoted } from '../wording.ts';
import { LONGEST_USER_VALUE, userFilters, userPage } from './user.ts';

export const comparison = enumeration({
  EQUALS: { code: 0, label: 'is' },
  NOT_EQUALS: { code: 1, label: 'is not' },
  CONTAINS: { code: 2, label: 'contains' },
  NOT_CONTAINS: { code: 3, label: 'does not contain' },
});

const condition = z.object({
  property: wire(name, 'dicAttrName'),
  operator: comparison.default('EQUALS'),
  values: z
    .array(noted(text(LONGEST_USER_VALUE).trim(), { numeral: true, envelope: 'value' }))
    .min(1)
    .max(1000),
});

export function conditionInWords({ property, operator, values }: z.output<typeof condition>): string {
  return `${property} ${labelOf(comparison, operator)} ${listed(values.map(quoted), 'or', 5)}`;
}

/** The guide names properties here, where it gives their ids everywhere else. */
const definition = {
  dialable: noted(name, { names: ['associatedDialable'], label: 'Dialable property' }),
  conditions: z.array(condition).max(50).default([]),
};
const groupDefinition = z.object(definition);
export type GroupDefinition = z.output<typeof groupDefinition>;

const resolvedId = derived(added(z.int().default(0)));

export const userGroups = resource('userGroup', {
  item: itemOf('userGroup', {
    name,
    dialable: definition.dialable,
    dialableId: resolvedId,
    conditions: z.array(inWords(condition.extend({ propertyId: resolvedId }), conditionInWords)).default([]),
  }),
  draft: z.object({ name, ...definition }),
  changes: changesTo({ name, ...definition }),
  filters: { ...idFilter, name: textFilter },
  emptyIs204: true,
});
export type UserGroup = z.output<typeof userGroups.item>;

export const tryUserGroup = operation({
  method: 'POST',
  path: `${pathOf('userGroup')}/dryRun`,
  summary: 'Get a page of the users that a group would hold',
  role: 'MONITOR',
  status: 201,
  filters: userFilters,
  body: groupDefinition,
  reply: userPage,
});
