import { z } from 'zod';
import { startedAction } from '../action.ts';
import { enumeration } from '../enumeration.ts';
import { flag, host, id, ldapAttributeName, line, name, port, text } from '../fields.ts';
import { pathOf } from '../kinds.ts';
import { textFilter } from '../list-query.ts';
import { operation } from '../operation.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { certificateText } from '../security/certificate.ts';
import { added, derived, inWords, labelled, noted, wire } from '../wire/notes.ts';
import { allowRemoving, heldRemovals } from './held-removal.ts';
import { byProperty, mappedPropertyName, mappingFields, mappingInWords } from './property.ts';

const mapping = z.object({ ...mappingFields, attribute: wire(ldapAttributeName, 'aDAttrName') });

const connection = {
  host,
  port: port.min(1).default(389),
  bindName: noted(line(1000).default(''), { names: ['dn'], label: 'Sign in as' }),
  searchFilter: line(4000).default('(objectClass=person)'),
  baseObject: labelled(line(1000).default(''), 'Search under'),
  usesTls: noted(flag, { names: ['sslEnabled'], label: 'LDAPS' }),
  certificate: certificateText,
  timeoutMinutes: wire(z.int().min(1).max(120).default(1), 'timeout'),
};

const schedule = {
  /** 0 turns that kind of sync off. */
  syncIntervalMinutes: z.int().min(0).max(10_080).default(5),
  fullSyncIntervalDays: wire(z.int().min(0).max(365).default(1), 'fullSyncIntervalInDays'),
  fullSyncHour: z.int().min(0).max(23).default(0),
  fullSyncMinute: z.int().min(0).max(59).default(0),
};

const password = wire(noted(text(256).optional(), { secret: true }), 'password', 'passsword');

const written = {
  name,
  ...connection,
  ...schedule,
  password,
  mappings: wire(byProperty(mapping), 'dicAttrMapping'),
};

const time = z.string().nullable().default(null);

export const ldapServers = resource('ldapServer', {
  item: itemOf('ldapServer', {
    name,
    ...connection,
    ...schedule,
    mappings: wire(
      z
        .array(
          inWords(mapping.extend({ propertyName: mappedPropertyName }), (one, nameOf) =>
            mappingInWords(one, one.attribute, nameOf),
          ),
        )
        .default([]),
      'dicAttrMapping',
    ),
    status: derived(enumeration({ AVAILABLE: 0, UNAVAILABLE: 1 }).default('AVAILABLE')),
    statusDescription: derived(added(z.string().default(''))),
    userCount: derived(wire(z.int().default(0), 'numOfUsers')),
    heldRemovals,
    lastSyncAt: derived(wire(time, 'lastSyncTimestamp')),
    lastFullSyncAt: derived(wire(time, 'lastFullSyncTimestamp')),
  }),
  draft: z.object(written),
  changes: changesTo(written),
  filters: { ...idFilter, name: textFilter },
  emptyIs204: true,
});
export type LdapServer = z.output<typeof ldapServers.item>;

/** With `id` and no password, a test uses the stored one, as long as it goes to the same place. */
const testBody = z.object({ ...connection, password, id: id.optional() });
export type LdapConnection = Omit<z.output<typeof testBody>, 'id'>;

export const CONNECTED = 'Connected';

export const testLdapServer = operation({
  method: 'POST',
  path: `${pathOf('ldapServer')}/test`,
  summary: 'Try an LDAP server, and list the attributes that its users have',
  role: 'ADMIN',
  status: 201,
  body: testBody,
  reply: z.object({
    connectionStatus: z.string(),
    attributes: wire(
      z.array(z.object({ name: wire(z.string(), 'availableAttribute') })).default([]),
      'availableAttributes',
    ),
  }),
});

export const syncLdapServer = operation({
  method: 'POST',
  path: '/ext/ldapServer/{id}/sync',
  summary: 'Read an LDAP server’s users now: all of them, or with full=false those that changed',
  role: 'ADMIN',
  status: 202,
  params: z.object({ id, full: z.boolean().optional(), allowRemoving }),
  reply: startedAction,
});
