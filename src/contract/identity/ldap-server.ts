import { z } from 'zod';
import { startedAction } from '../action.ts';
import { flag, host, id, ldapAttributeName, line, name, port, text } from '../fields.ts';
import { pathOf } from '../kinds.ts';
import { textFilter } from '../list-query.ts';
import { operation } from '../operation.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { certificateText } from '../security/certificate.ts';
import { added, inWords, labelled, noted, wire } from '../wire/notes.ts';
import { schedule, syncParams, syncState } from './directory-sync.ts';
import { byProperty, mappedPropertyName, mappingFields, mappingInWords } from './property.ts';

const mapping = z.object({ ...mappingFields, attribute: wire(ldapAttributeName, 'aDAttrName') });

/** On Active Directory it is read as leaving out computers and disabled accounts. */
export const DEFAULT_FILTER = '(objectClass=person)';

const connection = {
  host,
  port: port.min(1).default(389),
  bindName: noted(line(1000).default(''), { names: ['dn'], label: 'Sign in as' }),
  searchFilter: line(4000).default(DEFAULT_FILTER),
  baseObject: labelled(line(1000).default(''), 'Search under'),
  usesTls: noted(flag, { names: ['sslEnabled'], label: 'LDAPS' }),
  usesStartTls: added(noted(flag, { names: ['startTls'], label: 'StartTLS' })),
  certificate: certificateText,
  timeoutMinutes: wire(z.int().min(1).max(120).default(1), 'timeout'),
};

const password = wire(noted(text(256).optional(), { secret: true }), 'password', 'passsword');

const written = {
  name,
  ...connection,
  ...schedule,
  password,
  mappings: wire(byProperty(mapping), 'dicAttrMapping'),
};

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
    ...syncState,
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
  params: syncParams,
  reply: startedAction,
});
