import { z } from 'zod';
import { name } from '../fields.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { derived } from '../wire/notes.ts';
import { wallViewFields } from './wall-views.ts';

/** Lets a screen show the wall for as long as the link is not revoked, with nobody signed in. */
export const displayLinks = resource('displayLink', {
  item: itemOf('displayLink', {
    name,
    ...wallViewFields,
    createdAt: derived(z.string()),
    /** Only in the reply that creates it. Send it as `Authorization: Bearer`. */
    key: derived(z.string().optional()),
  }),
  draft: z.object({ name, ...wallViewFields }),
  changes: changesTo({ name, ...wallViewFields }),
  filters: idFilter,
});
export type DisplayLink = z.output<typeof displayLinks.item>;
