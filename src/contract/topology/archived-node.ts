import { z } from 'zod';
import { line, name, secret } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { operation } from '../operation.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { noted, wire } from '../wire/notes.ts';

const fields = {
  name: noted(name, { names: ['serialId'], label: 'Serial number', numeral: true }),
  userName: line(120).default(''),
  region: line(120).default(''),
};

const password = secret.optional();

/** The node archive: devices known by serial number before they join the network. */
export const archivedNodes = resource('archivedNode', {
  item: itemOf('archivedNode', fields),
  draft: z.object({ ...fields, password }),
  changes: changesTo({ ...fields, password }),
  filters: { ...idFilter, name: wire(textFilter, 'serialId', 'serial'), region: textFilter },
});
export type ArchivedNode = z.output<typeof archivedNodes.item>;

/** The guide creates a list at once. One bare entry works too, and is answered with one. */
export const archiveNodes = operation({
  method: 'POST',
  path: archivedNodes.create.path,
  summary: 'Add entries to the node archive',
  role: 'ADMIN',
  status: 201,
  body: noted(z.union([z.array(archivedNodes.draft).min(1).max(1000), archivedNodes.draft]), {
    envelope: 'nodeArchive',
  }),
  reply: z.union([z.array(archivedNodes.item), archivedNodes.item]),
});
