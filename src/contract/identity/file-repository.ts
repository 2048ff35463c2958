import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { exactLine, id, line, name, optionalReference } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { fileBody, MEBIBYTE, operation } from '../operation.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { added, derived, inWords, noted, wire } from '../wire/notes.ts';
import { allowRemoving, heldRemovals } from './held-removal.ts';
import { byProperty, mappedPropertyName, mappingFields, mappingInWords } from './property.ts';

export const LARGEST_USER_FILE = 256 * MEBIBYTE;
export const MOST_USERS_IN_A_SOURCE = 2_000_000;

const header = line(255).default('');

/** From 1. */
const columnNumber = z
  .int()
  .min(-1)
  .max(1000)
  .nullable()
  .overwrite((number) => (number !== null && number < 1 ? null : number))
  .default(null);

const mapping = z.object({
  ...mappingFields,
  header: wire(header, 'fileRepositoryAttrName'),
  column: wire(columnNumber, 'fileRepositoryAttrLocation'),
});
export type ColumnMapping = z.output<typeof mapping>;

const fields = {
  name,
  /** A file that plainly uses another is read all the same. */
  delimiter: z.enum([',', ';', '|', '\t']).default(','),
  hasHeaders: noted(z.boolean().default(true), { names: ['isFileHasHeaders'], label: 'Has a header row' }),
  /** What tells one user from another, from one import to the next. Without it, the name does. */
  uniquePropertyId: optionalReference('property'),
  nameHeader: wire(header, 'nameFileMapping'),
  nameColumn: wire(columnNumber, 'nameFileLocation'),
  /** Where a file has the name in two columns, this one follows the other. */
  lastNameHeader: added(header),
  lastNameColumn: added(columnNumber),
};

const written = {
  ...fields,
  isNameUnique: z.boolean().optional(),
  mappings: wire(byProperty(mapping), 'dicAttrMapping'),
};

export const repositoryStatus = enumeration({
  INITIALIZING: { code: 0, label: 'No file yet' },
  ACTIVE: 1,
  ERROR: { code: 2, label: 'Import failed' },
});

export const fileRepositories = resource('fileRepository', {
  item: itemOf('fileRepository', {
    ...fields,
    isNameUnique: derived(z.boolean().optional()),
    mappings: wire(
      z
        .array(
          inWords(mapping.extend({ propertyName: mappedPropertyName }), (one, nameOf) =>
            mappingInWords(one, one.header || `Column ${one.column ?? ''}`, nameOf),
          ),
        )
        .default([]),
      'dicAttrMapping',
    ),
    status: derived(repositoryStatus.default('INITIALIZING')),
    /** How the last import went. */
    description: derived(z.string().default('')),
    userCount: derived(wire(z.int().default(0), 'numberOfUsers')),
    heldRemovals,
    lastImportAt: derived(wire(z.string().nullable().default(null), 'lastTimestamp')),
  }),
  draft: z.object(written),
  changes: changesTo(written),
  filters: { ...idFilter, name: textFilter },
  emptyIs204: true,
});
export type FileRepository = z.output<typeof fileRepositories.item>;

/** What a column fills: the user's name, their last name, the property with this id, or nothing. */
const columnUse = z.union([z.enum(['name', 'lastName']), id]).nullable();
export type ColumnUse = z.output<typeof columnUse>;

const example = z.object({ name: z.string(), line: z.int().optional(), description: z.string().default('') });
export type ImportExample = z.output<typeof example>;

const outcome = z.object({ count: z.int(), examples: z.array(example) });

const importPreview = z.object({
  /** A workbook's sheets, and the one that was read. */
  sheets: z.array(z.string()).default([]),
  sheet: z.string().nullable().default(null),
  columns: z.array(z.object({ header: z.string(), use: columnUse, examples: z.array(z.string()) })),
  added: outcome,
  changed: outcome,
  removed: outcome,
  refused: outcome,
  unchanged: z.int(),
  /** The import is held unless it is sent with `allowRemoving`. */
  isLargeRemoval: z.boolean().default(false),
  /** Sent back as `expect`, it has the import refused unless it would do just this. */
  fingerprint: z.string(),
});
export type ImportPreview = z.output<typeof importPreview>;

export const uploadUsers = operation({
  method: 'POST',
  path: '/ext/fileRepository/{id}/upload',
  summary:
    'Make a repository’s users those of a CSV file or a workbook: 202 with the action, or with dryRun=true 200 with a preview',
  role: 'ADMIN',
  status: 202,
  params: z.object({
    id,
    dryRun: z.boolean().optional(),
    /** The use of each column in turn, such as `name,,4,7`, in place of the repository's mapping. */
    columns: line(8000)
      .regex(
        /^(name|lastName|\d{1,9})?(,(name|lastName|\d{1,9})?)*$/,
        'Must list “name”, “lastName”, a property’s id or nothing for each column, such as name,,4.',
      )
      .optional(),
    /** Without it, a workbook's first visible sheet that has data. */
    sheet: exactLine(255).optional(),
    expect: line(100).optional(),
    allowRemoving,
  }),
  body: fileBody,
  bodyLimit: LARGEST_USER_FILE,
  reply: importPreview.partial().extend({ id: id.optional(), url: z.string().optional() }),
});

/** The same operation, for a caller that asks for the preview. */
export const previewUsers = operation({ ...uploadUsers, reply: importPreview });
