import { z } from 'zod';
import { flag, id, line, text } from '../fields.ts';
import { pathOf } from '../kinds.ts';
import { freeSearch, textFilter, type QueryOf } from '../list-query.ts';
import { operation } from '../operation.ts';
import { changesTo, idFilter, itemOf, removeMany, resource } from '../resource.ts';
import { added, derived, inWords, noted, wire } from '../wire/notes.ts';
import { byProperty, propertyReference } from './property.ts';

export const LONGEST_USER_NAME = 255;
export const LONGEST_USER_VALUE = 1000;

/** The origin of users who were entered by hand, by name and in a filter. */
export const LOCAL = { name: 'LOCAL', id: -1 } as const;

const givenValue = z.object({
  propertyId: propertyReference,
  value: noted(text(LONGEST_USER_VALUE).trim().default(''), { numeral: true }),
});

const fields = {
  name: line(LONGEST_USER_NAME).min(1),
  /** An update sets the properties that it lists, and an empty value clears one. */
  values: noted(byProperty(givenValue), { names: ['dicAttributes'], label: 'Properties' }),
};

const storedValue = inWords(
  givenValue.extend({ isLocal: wire(z.boolean().default(true), 'local') }),
  ({ propertyId, value }, nameOf) => `${nameOf('property', propertyId)}: ${value}`,
);

const user = itemOf('user', {
  name: z.string(),
  origin: derived(z.string().default(LOCAL.name)),
  isRemote: derived(added(flag)),
  /** The properties that come from the user's origin, and cannot be edited here. */
  mappedPropertyIds: derived(added(z.array(id).default([]))),
  groups: derived(z.array(noted(z.string(), { numeral: true })).default([])),
  values: noted(z.array(storedValue).default([]), {
    names: ['dicAttributes'],
    label: 'Properties',
    keyedBy: 'propertyId',
  }),
});
export type User = z.output<typeof user>;

export const userFilters = {
  ...idFilter,
  name: textFilter,
  search: freeSearch,
  groupId: wire(id, 'userGroup'),
  /** An LDAP server's id, or -1 for local users. */
  origin: z.int().min(LOCAL.id),
  repositoryId: wire(id, 'fileRepository'),
  entraTenantId: added(wire(id, 'entraTenant')),
  /** `name`, `origin` or a property's name, after a minus to descend. */
  sort: textFilter,
};

/** Its own `list` would be a bare array. `listUsers` is the one that is served. */
export const users = resource('user', {
  item: user,
  draft: z.object(fields),
  changes: changesTo(fields),
  filters: userFilters,
});

export const NO_PAGE = -1;

export const userPage = z.object({
  /** The indexes, from 0, of the pages before and after this one. */
  cursor: z.object({ before: z.int().default(NO_PAGE), after: z.int().default(NO_PAGE) }).prefault({}),
  total: added(z.int().optional()),
  users: z.array(user).default([]),
});
export type UserPage = z.output<typeof userPage>;

const read = { method: 'GET', role: 'MONITOR', filters: userFilters } as const;
const path = pathOf('user');

export const listUsers = operation({
  ...read,
  path,
  summary: 'Get a page of users',
  reply: userPage,
  emptyIs204: true,
});
export type UserQuery = QueryOf<typeof listUsers>;

export const countUsers = operation({
  ...read,
  path: `${path}/count`,
  summary: 'Count users',
  reply: z.int(),
});

export const exportUsers = operation({ ...read, path: `${path}/export`, summary: 'Get users as a CSV file' });

/** The first columns of an export. */
export const exportHeaders = { name: 'Name', origin: 'Origin' } as const;

export const removeUsers = removeMany('user');
