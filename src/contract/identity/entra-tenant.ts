import { z } from 'zod';
import { startedAction } from '../action.ts';
import { flag, id, line, name, secret } from '../fields.ts';
import { pathOf } from '../kinds.ts';
import { textFilter } from '../list-query.ts';
import { operation } from '../operation.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { derived, inWords, labelled, noted } from '../wire/notes.ts';
import { schedule, syncParams, syncState } from './directory-sync.ts';
import { byProperty, mappedPropertyName, mappingFields, mappingInWords } from './property.ts';

function isBaseAddress(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, hostname, origin, href } = new URL(text);
  const isLoopback = /^(127(\.\d+){3}|\[::1\]|localhost)$/.test(hostname);
  return href === `${origin}/` && (protocol === 'https:' || (protocol === 'http:' && isLoopback));
}

function baseAddress(label: string, usual: string): z.ZodDefault<z.ZodString> {
  const message = `Must be an HTTPS address with no path, such as ${usual}. Plain HTTP is only for loopback.`;
  return labelled(line(255).refine(isBaseAddress, message).default(usual), label);
}

const mapping = z.object({
  ...mappingFields,
  attribute: line(120).regex(/^[a-z]\w*$/i, 'Must be a property of a user in Graph, such as businessPhones.'),
});

const connection = {
  tenantId: labelled(
    line(253).regex(/^[a-z\d][a-z\d.-]*$/i, 'Must be the directory (tenant) ID, or a domain of the tenant.'),
    'Tenant ID',
  ),
  clientId: labelled(
    line(36).regex(
      /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i,
      'Must be the application (client) ID, a GUID.',
    ),
    'Client ID',
  ),
  loginUrl: baseAddress('Login address', 'https://login.microsoftonline.com'),
  graphUrl: baseAddress('Graph address', 'https://graph.microsoft.com'),
};

const selection = {
  includesDisabled: labelled(flag, 'Include disabled accounts'),
  includesGuests: labelled(flag, 'Include guests'),
  mappings: byProperty(mapping),
};

const written = { name, ...connection, clientSecret: secret, ...selection, ...schedule };

export const entraTenants = resource('entraTenant', {
  item: itemOf('entraTenant', {
    name,
    ...connection,
    ...selection,
    ...schedule,
    mappings: z
      .array(
        inWords(mapping.extend({ propertyName: mappedPropertyName }), (one, nameOf) =>
          mappingInWords(one, one.attribute, nameOf),
        ),
      )
      .default([]),
    ...syncState,
    /** What the last sync that went through did. */
    lastResult: derived(z.string().default('')),
  }),
  draft: z.object(written),
  changes: changesTo(written),
  filters: { ...idFilter, name: textFilter },
});
export type EntraTenant = z.output<typeof entraTenants.item>;

/** With `id` and no secret, a test uses the stored one, as long as it goes to the same addresses. */
const testBody = z.object({
  ...connection,
  ...selection,
  clientSecret: noted(secret.optional(), { secret: true }),
  id: id.optional(),
});
export type EntraSettings = Omit<z.output<typeof testBody>, 'id'>;

export const testEntraTenant = operation({
  method: 'POST',
  path: `${pathOf('entraTenant')}/test`,
  summary: 'Try an Entra tenant, and get a few of its users as they would be stored',
  role: 'ADMIN',
  body: testBody,
  reply: z.object({
    users: z.array(
      z.object({ name: z.string(), values: z.array(z.object({ propertyId: id, value: z.string() })) }),
    ),
  }),
});

export const syncEntraTenant = operation({
  method: 'POST',
  path: `${pathOf('entraTenant')}/{id}/sync`,
  summary: 'Read an Entra tenant’s users now: all of them, or with full=false those that changed',
  role: 'ADMIN',
  status: 202,
  params: syncParams,
  reply: startedAction,
});
