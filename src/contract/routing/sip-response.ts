import { z } from 'zod';
import { line } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { added, derived, labelled, wire } from '../wire/notes.ts';

const fields = {
  code: wire(z.int().min(400).max(699), 'sipResponseNumber'),
  description: wire(line(255).default(''), 'sipResponseDescription'),
  reroute: labelled(z.boolean(), 'Try the next route'),
};

/** Which failures of an attempt go on to the next route. One that is not listed ends the call. */
export const sipResponses = resource('sipResponse', {
  item: itemOf('sipResponse', { ...fields, name: derived(added(z.string().default(''))) }),
  draft: z.object(fields),
  changes: changesTo(fields),
  filters: {
    ...idFilter,
    code: fields.code,
    description: wire(textFilter, 'sipResponseDescription'),
    reroute: z.boolean(),
  },
  emptyIs204: true,
});
export type SipResponse = z.output<typeof sipResponses.item>;
