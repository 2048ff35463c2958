import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { id, line } from '../fields.ts';
import { fileBody, MEBIBYTE, operation } from '../operation.ts';
import { noted } from '../wire/notes.ts';
import { MOST_GROUP_VALUES } from './attribute-group.ts';
import { attributeType } from './attribute.ts';

export const LARGEST_LIST_FILE = 32 * MEBIBYTE;

export const combination = enumeration({
  JOIN: { label: 'One code, in two parts' },
  RANGE: { label: 'The start and end of a range' },
  EACH: { label: 'Separate entries' },
});
export type Combination = z.output<typeof combination>;

export const hyphenMeaning = enumeration({
  SEPARATOR: { label: 'Only separates digits: 201-205 is 201205' },
  RANGE: { label: 'Makes a range: 201-205 is 201 to 205' },
});

export const parenthesesMeaning = enumeration({
  SEPARATOR: { label: 'Only separate digits: 1(425) is 1425' },
  ENDING: { label: 'Hold an ending: 1(425) starts with 1 and ends in 425' },
});

export const prependText = z
  .string()
  .regex(/^\+?\d{0,15}$/, 'Must be a plus, digits, or both. In a URL, a plus is written %2B.');

const listChoices = z.object({
  sheet: line(255).optional(),
  columns: z
    .string()
    .regex(/^[1-9]\d{0,2}(,[1-9]\d{0,2})?$/, 'Must be the number of a column, or two such as 2,3.')
    .optional(),
  combine: combination.optional(),
  prepend: prependText.optional(),
  hyphen: hyphenMeaning.optional(),
  parentheses: parenthesesMeaning.optional(),
});
export type ListChoices = z.output<typeof listChoices>;

/** Each is the name of the parameter that answers it. */
const question = z.enum(['prepend', 'hyphen', 'parentheses']);
export type Question = z.output<typeof question>;

const listReading = z.object({
  values: noted(z.array(z.string()), { longList: { most: MOST_GROUP_VALUES } }),
  /** The first of them. */
  refused: z.array(z.object({ line: z.int(), text: z.string(), reason: z.string() })),
  refusedCount: z.int(),
  warnings: z.array(z.string()),
  /** What the file leaves open, whether or not the request answered it. */
  questions: z.array(question),
  /** Those that were read, from 1. */
  columns: z.array(z.int()),
  combine: combination.nullable(),
  /** One for each column of the file, empty where it has none. */
  headers: z.array(z.string()),
  /** The lines above the first value. */
  headings: z.array(z.string()),
  sheets: z.array(z.string()),
  sheet: z.string().nullable(),
});
export type ListReading = z.output<typeof listReading>;

export const readAttributeList = operation({
  method: 'POST',
  path: '/ext/attributeGroup/read',
  summary: 'Find the prefixes or hosts in a text file or a workbook, and change nothing',
  role: 'ADMIN',
  params: listChoices.extend({ type: attributeType.default('PREFIX') }),
  body: fileBody,
  bodyLimit: LARGEST_LIST_FILE,
  reply: listReading,
});

export const importAttributeList = operation({
  method: 'POST',
  path: '/ext/attributeGroup/{id}/import',
  summary: 'Add the prefixes or hosts in a text file or a workbook to a group',
  role: 'ADMIN',
  params: listChoices.extend({ id, dryRun: z.boolean().default(false) }),
  body: fileBody,
  bodyLimit: LARGEST_LIST_FILE,
  /** `added` counts the values that the group did not have. */
  reply: listReading.extend({ added: z.int() }),
});
