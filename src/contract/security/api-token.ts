import { z } from 'zod';
import { name, timestamp } from '../fields.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { role } from '../role.ts';
import { derived, labelled, noted } from '../wire/notes.ts';

/** With null it never expires. */
const expiresAt = labelled(timestamp.nullable().default(null), 'Expires');

/** Lets a script or a device call the API without a person's password. Its role cannot be changed. */
export const apiTokens = resource('apiToken', {
  item: itemOf('apiToken', {
    name,
    role,
    expiresAt,
    createdAt: derived(z.string()),
    lastUsedAt: noted(z.string().nullable(), { derived: true, transient: true }),
    /** Only in the reply that creates it. Send it as `Authorization: Bearer`. */
    token: derived(z.string().optional()),
  }),
  draft: z.object({ name, role, expiresAt }),
  changes: changesTo({ name, expiresAt }),
  filters: idFilter,
});
export type ApiToken = z.output<typeof apiTokens.item>;

export function hasExpired({ expiresAt }: Pick<ApiToken, 'expiresAt'>, now: number): boolean {
  return expiresAt !== null && Date.parse(expiresAt) <= now;
}
