import { z } from 'zod';
import { host, name, port } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { added, derived, wire } from '../wire/notes.ts';

/** Time conditions are to the minute, and call records to the second. */
export const MOST_DRIFT_MS = 2000;

const fields = { name: wire(name, 'serverName'), address: host, port: added(port.min(1).default(123)) };

export const ntpServers = resource('ntpServer', {
  item: itemOf('ntpServer', {
    ...fields,
    /** How far the server's clock is ahead of this machine's. */
    offsetMs: derived(added(z.number().nullable().default(null))),
    problem: derived(added(z.string().default(''))),
    /** It sent the kiss-of-death DENY or RSTR, and is not asked until it is edited. */
    isRefused: derived(added(z.boolean().default(false))),
    /** Each kiss-of-death RATE doubles it. */
    pollMinutes: derived(added(z.int().default(1))),
    /** Null unless it has sent RATE. */
    nextPollAt: derived(added(z.string().nullable().default(null))),
  }),
  draft: z.object(fields),
  changes: changesTo(fields),
  filters: { ...idFilter, name: wire(textFilter, 'serverName') },
});
export type NtpServer = z.output<typeof ntpServers.item>;
