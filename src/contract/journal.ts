import { z } from 'zod';
import { id, namedReference, text } from './fields.ts';
import { freeSearch, searchFilter, textFilter, timeFilter } from './list-query.ts';
import { idParams, operation } from './operation.ts';
import { added, wire } from './wire/notes.ts';

export const ITEM_KEY = /^[a-zA-Z]{1,40}-\d{1,9}$/;

/** One field's change, in words: names in place of ids, as they were at the time. */
export const difference = z.object({ field: z.string(), before: z.string(), after: z.string() });
export type Difference = z.output<typeof difference>;

export const changedItem = namedReference.extend({
  outcome: z.enum(['created', 'updated', 'deleted']),
  differences: z.array(difference),
});
export type ChangedItem = z.output<typeof changedItem>;

const entry = z.object({
  id,
  source: z.string().default(''),
  createdAt: wire(z.string(), 'createDate'),
  operator: z.string().default(''),
  /** Where the request came from. */
  address: added(z.string().default('')),
  action: z.string(),
  actionDescription: z.string().default(''),
  description: z.string().default(''),
  /** The request's JSON, without secrets. */
  value: z.string().nullable().default(null),
  /** The entry that this one took back. */
  undoes: added(id.nullable().default(null)),
  items: added(z.array(changedItem).default([])),
});
export type JournalEntry = z.output<typeof entry>;

/** The actions that change nothing in the configuration, or only where something is drawn on the map. */
export const ACTIONS_BESIDE_CONFIGURATION: readonly string[] = [
  ...['SIGN_IN', 'SIGN_OUT', 'SIGN_IN_FAILED', 'BACKUP', 'MOVE_NODE', 'MOVE_VOIP_PEER'],
  'END_SIGN_IN',
  'RELEASE_CALLER',
  ...['ACKNOWLEDGE', 'UNACKNOWLEDGE', 'SHELVE', 'UNSHELVE', 'UPDATE', 'DELETE'].map(
    (verb) => `${verb}_ALARM`,
  ),
  ...['CREATE', 'UPDATE', 'MOVE', 'DELETE'].map((verb) => `${verb}_CLUSTER`),
];

export const listJournal = operation({
  method: 'GET',
  path: '/journal',
  summary: 'Get a page of the journal, the newest first',
  role: 'MONITOR',
  filters: {
    search: freeSearch,
    description: searchFilter,
    value: text(8000),
    operator: textFilter,
    source: textFilter,
    action: textFilter,
    isConfiguration: z.boolean(),
    /** The entries that created, changed or deleted one item. */
    item: added(z.string().regex(ITEM_KEY, 'Must be a kind and an id, such as node-12.')),
    from: wire(timeFilter, 'startDate'),
    until: wire(timeFilter, 'endDate'),
  },
  reply: z.object({
    totalPages: z.int(),
    totalElements: z.int(),
    numberOfElementsInPage: z.int(),
    pageNumber: z.int(),
    elements: z.array(entry),
  }),
});
export type JournalPage = z.output<NonNullable<typeof listJournal.reply>>;

export const getJournalEntry = operation({
  method: 'GET',
  path: '/journal/{id}',
  summary: 'Get one journal entry',
  role: 'MONITOR',
  params: idParams,
  reply: entry,
});
