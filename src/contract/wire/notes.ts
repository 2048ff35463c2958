/**
 * Schemas describe values as the code sees them: spelled-out names, enums as constants. Notes on a schema say
 * how the same value looks on the wire, so that the guide's spellings never leave this folder's readers.
 */
import { z } from 'zod';
import type { Kind, NameOf, Reference } from '../kinds.ts';

export interface EnumMember {
  readonly label: string;
  readonly code?: number;
  readonly spellings?: readonly string[];
}

/** A field that the wire carries and the code has no use for, computed from its object. */
export interface WireOnlyField<Owner = never> {
  readonly schema: z.ZodType;
  readonly of: (owner: Owner) => unknown;
}

export interface Notes {
  /** The first name is sent; all are accepted. */
  readonly names?: readonly string[];
  /** What people call the field, where its own name does not read well. */
  readonly label?: string;
  /** Not in the guide: `--strict-api` neither sends nor reads it. */
  readonly added?: boolean;
  /** Never written out: not in a reply, nor in the journal. */
  readonly secret?: boolean;
  /** Changing it does not make someone else's edit stale. */
  readonly transient?: boolean;
  /** Observed or worked out, not set by anyone: it is neither journalled nor part of the item's version. */
  readonly derived?: boolean;
  /** A list whose order means nothing, so that two people's additions and removals can be merged. */
  readonly unordered?: boolean;
  /** A list of up to `most` distinct strings. It is validated in slices, and only its differences are journalled and sent. */
  readonly longList?: { readonly most: number };
  /** A list with one entry for each value of this key, so that two people's edits of different entries can be merged. */
  readonly keyedBy?: string;
  /** How the journal puts the value, where going through it field by field would not read well. */
  readonly inWords?: (value: never, nameOf: NameOf) => string;
  /** The value names another item, which must exist. */
  readonly refersTo?: Kind | ((value: unknown, owner: Record<string, unknown>) => Reference | undefined);
  /** The guide shows the value wrapped in an object with this one key. */
  readonly envelope?: string;
  /** A number is taken for its digits. */
  readonly numeral?: boolean;
  readonly members?: Readonly<Record<string, EnumMember>>;
  readonly sentAs?: 'code' | 'lowerCase';
  readonly wireOnlyFields?: Readonly<Record<string, WireOnlyField>>;
  /** As a filter, it looks inside the text whichever operator is used. */
  readonly searches?: boolean;
}

const registry = new WeakMap<z.core.$ZodType, Notes>();

function innerOf(schema: z.core.$ZodType): z.core.$ZodType | undefined {
  if (schema instanceof z.ZodPipe) return schema.in;
  const { def } = schema._zod;
  return 'innerType' in def ? (def.innerType as z.core.$ZodType) : undefined;
}

/** The schema under any `optional`, `nullable`, `default` and `transform`. */
export function coreOf(schema: z.core.$ZodType): z.core.$ZodType {
  const inner = innerOf(schema);
  return inner ? coreOf(inner) : schema;
}

export function isNullable(schema: z.core.$ZodType): boolean {
  const inner = innerOf(schema);
  return schema instanceof z.ZodNullable || (inner !== undefined && isNullable(inner));
}

export function notesOf(schema: z.core.$ZodType): Notes {
  // A refinement such as `.max(5)` makes a copy whose parent carries the notes.
  const below = schema._zod.parent ?? innerOf(schema);
  return { ...(below && notesOf(below)), ...registry.get(schema) };
}

export function noted<Schema extends z.ZodType>(schema: Schema, notes: Notes): Schema {
  const copy = schema.clone();
  registry.set(copy, notes);
  return copy;
}

export function wire<Schema extends z.ZodType>(schema: Schema, ...names: string[]): Schema {
  return noted(schema, { names });
}

export function added<Schema extends z.ZodType>(schema: Schema): Schema {
  return noted(schema, { added: true });
}

export function derived<Schema extends z.ZodType>(schema: Schema): Schema {
  return noted(schema, { derived: true });
}

export function unordered<Schema extends z.ZodType>(schema: Schema): Schema {
  return noted(schema, { unordered: true });
}

export function inWords<Schema extends z.ZodType>(
  schema: Schema,
  describe: (value: z.output<Schema>, nameOf: NameOf) => string,
): Schema {
  return noted(schema, { inWords: describe });
}

export function labelled<Schema extends z.ZodType>(schema: Schema, label: string): Schema {
  return noted(schema, { label });
}

export function withWireOnlyFields<Schema extends z.ZodType>(
  schema: Schema,
  wireOnlyFields: Record<string, WireOnlyField<z.output<Schema>>>,
): Schema {
  return noted(schema, { wireOnlyFields: { ...notesOf(schema).wireOnlyFields, ...wireOnlyFields } });
}
